export * from './addresses.ts';
export * from './frame-serving.ts';
export * from './script-first.ts';
