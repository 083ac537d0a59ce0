export * from './refund.ts';
export * from './refused-sale.ts';
export * from './report.ts';
export * from './sale.ts';
export * from './sale-input.ts';
export * from './till.ts';
export * from './approval.ts';
export * from './closing-reports.ts';
