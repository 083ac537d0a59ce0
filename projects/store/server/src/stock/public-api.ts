import type { StorePart } from '../database.ts';
import { stockRoutes } from './stock-routes.ts';
import { migrations } from './tables.ts';

export { countedSince } from './counts.ts';
export * from './lock-products.ts';
export * from './stock-ledger.ts';
export { addToStockTotals, recountStock } from './stock-totals.ts';
export type { ProductChange } from './stock-totals.ts';

export const stock: StorePart = { migrations, api: stockRoutes };
