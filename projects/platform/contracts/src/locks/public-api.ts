export * from './web-locks.ts';
