export * from './create-server.ts';
export * from './open-context.ts';
