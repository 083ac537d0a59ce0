export { findFile } from './find-file.ts';
export * from './frame-routes.ts';
