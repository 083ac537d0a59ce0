export * from './compress-answer.ts';
export * from './send-file.ts';
