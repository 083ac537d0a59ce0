// What any bundler must do for a remote. The webpack config and `remote pack` share it.
export * from './built-manifest.ts';
export * from './remote-worker.ts';
export * from './scope-styles.ts';
export * from './zone-js.ts';
