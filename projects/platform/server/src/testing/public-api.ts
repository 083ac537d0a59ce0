export * from './api-client.ts';
export * from './test-browser.ts';
export * from './test-database.ts';
export * from './test-provider.ts';
export * from './test-server.ts';
export * from './test-tokens.ts';
export { schemaWith } from '../app/public-api.ts';
export { openDatabase } from '../database/public-api.ts';
