export * from './remote-source.ts';
export * from './shell-config.ts';
export * from './web-address.ts';
