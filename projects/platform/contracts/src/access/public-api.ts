export * from './admits.ts';
export * from './permissions-for.ts';
