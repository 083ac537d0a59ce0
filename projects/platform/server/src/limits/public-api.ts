export * from './check-input.ts';
export * from './limit-rates.ts';
export * from './limits.ts';
