export { compressAnswer } from './compression.ts';
export * from './send-file.ts';
