import { sql } from 'kysely';
import type { ColumnDefinitionBuilder, Kysely } from 'kysely';
import type { Migrations } from '#server/plugin';
import type { Database } from '../database.ts';

type Schema = Kysely<unknown>['schema'];

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export const migrations: Migrations = {
  '0001-catalog': {
    async up(db: Database) {
      await createProducts(db.schema);
      await createProductIndexes(db.schema);
      await createLookUps(db.schema);
      await createState(db.schema);
      await db.insertInto('catalogState').values({ id: 1, revision: 0 }).execute();
    },
  },
  '0140-open-prices': {
    up: (db) =>
      db.schema
        .alterTable('products')
        .addColumn('openPrice', 'integer', (column) => column.notNull().defaultTo(0))
        .execute(),
  },
};

async function createProducts(schema: Schema): Promise<void> {
  await schema
    .createTable('categories')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('name', 'text', required)
    .addColumn('nameKey', 'text', (column) => column.notNull().unique())
    .execute();
  await schema
    .createTable('products')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('sku', 'text', required)
    .addColumn('skuKey', 'text', (column) => column.notNull().unique())
    .addColumn('name', 'text', required)
    .addColumn('searchKey', 'text', required)
    .addColumn('barcodes', 'text', required)
    .addColumn('categoryId', 'text', (column) => column.references('categories.id'))
    .addColumn('price', 'bigint', required)
    .addColumn('cost', 'bigint')
    .addColumn('taxRateId', 'text', required)
    .addColumn('soldBy', 'text', required)
    .addColumn('reorderLevel', 'bigint', required)
    .addColumn('archived', 'integer', required)
    .addColumn('version', 'integer', required)
    .addColumn('revision', 'integer', required)
    .addColumn('onHand', 'bigint', required)
    .addColumn('movementCount', 'integer', required)
    .execute();
  await schema
    .createTable('productPrices')
    .addColumn('productId', 'text', (column) => column.notNull().references('products.id'))
    .addColumn('version', 'integer', required)
    .addColumn('since', 'text', required)
    .addColumn('price', 'bigint', required)
    .addColumn('taxRateId', 'text', required)
    .addPrimaryKeyConstraint('productPricesKey', ['productId', 'version'])
    .execute();
}

async function createProductIndexes(schema: Schema): Promise<void> {
  const indexes = {
    productsByName: ['archived', 'searchKey', 'id'],
    productsBySku: ['archived', 'skuKey', 'id'],
    productsByPrice: ['archived', 'price', 'id'],
    productsByStock: ['archived', 'onHand', 'id'],
    productsByCategory: ['categoryId', 'archived', 'searchKey', 'id'],
    productsByRevision: ['revision', 'id'],
  };
  for (const [name, columns] of Object.entries(indexes)) {
    await schema.createIndex(name).on('products').columns(columns).execute();
  }
  await schema
    .createIndex('productsToReorder')
    .on('products')
    .columns(['archived', 'onHand', 'id', 'reorderLevel'])
    .where(sql<boolean>`on_hand <= reorder_level`)
    .execute();
}

async function createLookUps(schema: Schema): Promise<void> {
  await schema
    .createTable('productBarcodes')
    .addColumn('barcodeKey', 'text', (column) => column.primaryKey())
    .addColumn('productId', 'text', (column) => column.notNull().references('products.id'))
    .execute();
  await schema
    .createTable('productWords')
    .addColumn('archived', 'integer', required)
    .addColumn('word', 'text', required)
    .addColumn('searchKey', 'text', required)
    .addColumn('productId', 'text', required)
    .addColumn('shared', 'integer', required)
    .addPrimaryKeyConstraint('productWordsKey', [
      'archived',
      'word',
      'searchKey',
      'productId',
      'shared',
    ])
    .execute();
  await schema
    .createTable('productTallies')
    .addColumn('categoryId', 'text', required)
    .addColumn('archived', 'integer', required)
    .addColumn('products', 'integer', required)
    .addPrimaryKeyConstraint('productTalliesKey', ['categoryId', 'archived'])
    .execute();
}

async function createState(schema: Schema): Promise<void> {
  await schema
    .createTable('catalogState')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('revision', 'integer', required)
    .addColumn('pendingImportId', 'text')
    .execute();
  await schema
    .createTable('importBatches')
    .addColumn('importId', 'text', required)
    .addColumn('position', 'integer', required)
    .addColumn('stagedAt', 'text', required)
    .addColumn('payload', 'text', required)
    .addPrimaryKeyConstraint('importBatchesKey', ['importId', 'position'])
    .execute();
}
