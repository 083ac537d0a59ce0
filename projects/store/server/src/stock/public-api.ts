import type { Subject } from '#server/core';
import { stockRoutes } from './stock-routes.ts';
import { migrations } from './tables.ts';

export * from './append-movements.ts';

export const stock: Subject = { migrations, api: stockRoutes };
