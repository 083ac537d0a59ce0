import type { Migrations } from '#server/plugin';

declare module '../../database.ts' {
  interface Tables {
    /** How the user chose to read files with certain headings, as JSON. */
    importLayouts: { key: string; usedAt: string; choices: string };
    /** When products were exported, which tells an old export's stock from a new count. */
    productExports: { startedAt: string; finishedAt: string };
    /**
     * What exports said of a product, as JSON. An export adds a row only where it differs from the
     * last, so a row holds for every export from `exportedAt` until the SKU's next row.
     */
    exportedProducts: { skuKey: string; exportedAt: string; product: string };
  }
}

export const importMigrations: Migrations = {
  '0150-import-choices': {
    async up(db) {
      await db.schema
        .createTable('importLayouts')
        .addColumn('key', 'text', (column) => column.primaryKey())
        .addColumn('usedAt', 'text', (column) => column.notNull())
        .addColumn('choices', 'text', (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('productExports')
        .addColumn('startedAt', 'text', (column) => column.primaryKey())
        .addColumn('finishedAt', 'text', (column) => column.notNull())
        .execute();
    },
  },
  '0186-exported-products': {
    async up(db) {
      await db.schema
        .createTable('exportedProducts')
        .addColumn('skuKey', 'text', (column) => column.notNull())
        .addColumn('exportedAt', 'text', (column) => column.notNull())
        .addColumn('product', 'text', (column) => column.notNull())
        .addPrimaryKeyConstraint('exportedProductsKey', ['skuKey', 'exportedAt'])
        .execute();
      await db.schema
        .createIndex('exportedProductsAt')
        .on('exportedProducts')
        .column('exportedAt')
        .execute();
    },
  },
};
