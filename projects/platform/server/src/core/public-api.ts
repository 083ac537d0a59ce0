export * from './settings.ts';
export type * from './feature.ts';
