export * from './format/number-pipes';
export * from './format/store-date-pipe';
export * from './inputs/decimal-input';
export * from './receipt/receipt';
export * from './receipt/sale-flag-labels';
export * from './settings/store';
export * from './settings/store-frame';
export * from './testing/test-store';
