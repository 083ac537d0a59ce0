import type { Routes } from '#server/plugin';
import type { StorePart } from '../database.ts';
import { categoryRoutes } from './category-routes.ts';
import { seedDemoCatalog } from './demo/seed-catalog.ts';
import { importMigrations } from './import/migrations.ts';
import { resumeImports } from './import/resume-imports.ts';
import { transferRoutes } from './import/transfer-routes.ts';
import { migrations } from './migrations.ts';
import { productReadRoutes, productWriteRoutes } from './product-routes.ts';

export { badRows } from './import/bad-rows.ts';
export { exportHeader, exportRows } from './import/export-products.ts';
export { importProducts } from './import/import-products.ts';
export { priceHistory, productByCode, productsById } from './read-products.ts';
export type { PricePeriod } from './read-products.ts';
export { checkFileSize } from './sheets/open-sheets.ts';
export { questionOf } from './sheets/sheet.ts';

export const catalog: StorePart = {
  migrations: { ...migrations, ...importMigrations },
  seedDemo: seedDemoCatalog,
  async api(routes, context) {
    productReadRoutes(routes, context);
    productWriteRoutes(routes, context);
    categoryRoutes(routes, context);
    await routes.register(async (scope: Routes) => transferRoutes(scope, context));
    await resumeImports(routes, context);
  },
};
