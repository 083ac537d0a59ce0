export * from './data-command.ts';
export type { Variables } from './environment.ts';
export * from './read-config.ts';
export * from './settings-from.ts';
