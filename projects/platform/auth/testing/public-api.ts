export * from './test-auth';
