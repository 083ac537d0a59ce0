export * from './limits.ts';
export * from './registry-api.ts';
