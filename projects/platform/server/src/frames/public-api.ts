export * from './frame-routes.ts';
