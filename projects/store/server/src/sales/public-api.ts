import type { StorePart } from '../database.ts';
import { seedDemoSales } from './demo-sales.ts';
import { migrations } from './migrations.ts';
import { receiptRoutes, sellingRoutes } from './sale-routes.ts';
import { refusedSaleRoutes, tillRoutes } from './till-routes.ts';

export const sales: StorePart = {
  migrations,
  seedDemo: seedDemoSales,
  api(routes, context) {
    for (const add of [sellingRoutes, receiptRoutes, tillRoutes, refusedSaleRoutes]) {
      add(routes, context);
    }
  },
};
