import type { StorePart } from '../database.ts';
import { stockRoutes } from './stock-routes.ts';
import { migrations } from './tables.ts';

export * from './append-movements.ts';
export { countedSince } from './counted-since.ts';

export const stock: StorePart = { migrations, api: stockRoutes };
