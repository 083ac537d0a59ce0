export * from './security-headers.ts';
export * from './shell-files.ts';
export * from './shell-routes.ts';
