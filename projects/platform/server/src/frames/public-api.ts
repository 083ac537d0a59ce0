export * from './frame-hosts.ts';
export * from './frame-routes.ts';
