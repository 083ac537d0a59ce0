export * from './registry-server.ts';
export * from './sample-build.ts';
