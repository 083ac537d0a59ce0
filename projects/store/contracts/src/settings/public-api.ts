export * from './currency.ts';
export * from './is-set-up.ts';
export * from './store-settings.ts';
export * from './export-query.ts';
