export type * from './feature.ts';
export * from './frame-config.ts';
export * from './frame-hosts.ts';
export * from './plugin.ts';
export * from './resolve-config.ts';
export * from './secrets.ts';
export * from './server-config.ts';
export * from './settings.ts';
