export * from './currency.ts';
export * from './store-settings.ts';
export * from './export-query.ts';
