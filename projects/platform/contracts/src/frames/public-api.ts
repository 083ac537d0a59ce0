export * from './addresses.ts';
export * from './frame-serving.ts';
export type * from './protocol.ts';
export * from './script-first.ts';
