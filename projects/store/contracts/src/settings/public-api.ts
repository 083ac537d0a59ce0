export * from './currency.ts';
export * from './store-settings.ts';
