export * from './health-routes.ts';
export * from './logging.ts';
export * from './metrics.ts';
export * from './openapi.ts';
