import type { SaleFlag } from '#store/contracts/sales';

export const SALE_FLAG_LABELS: Readonly<Record<SaleFlag, string>> = {
  oversold: 'More than was in stock',
  offline: 'Sold offline',
  'old-price': 'At an earlier price',
  late: 'Arrived after the till closed',
  overridden: 'Recorded by a manager',
};
