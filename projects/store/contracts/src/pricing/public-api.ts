export * from './arithmetic.ts';
export * from './decimal.ts';
export * from './discount-limit.ts';
export * from './format.ts';
export * from './price-sale.ts';
export * from './refund-share.ts';
export * from './settle.ts';
export * from './store-day.ts';
