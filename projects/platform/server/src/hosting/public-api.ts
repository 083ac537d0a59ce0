export * from './security-headers.ts';
export * from './shell-routes.ts';
