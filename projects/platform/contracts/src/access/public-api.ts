export * from './admits.ts';
export * from './permissions-for.ts';
export * from './platform-permissions.ts';
