export * from './health.ts';
export * from './limits.ts';
export * from './registry-api.ts';
export * from './rollout-words.ts';
