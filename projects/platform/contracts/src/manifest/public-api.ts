export * from './check-manifest.ts';
export * from './manifest.ts';
export * from './shared-packages.ts';
