export * from './category.ts';
export * from './codes.ts';
export * from './import-choices.ts';
export * from './import-report.ts';
export * from './limits.ts';
export * from './product.ts';
export * from './search-words.ts';
