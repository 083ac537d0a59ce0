export * from './theme-colors.ts';
