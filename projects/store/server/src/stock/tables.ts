import type { MovementKind } from '#store/contracts/stock';
import type { Migrations } from '#server/plugin';
import type { Database } from '../database.ts';
import { recountStock } from './stock-totals.ts';

declare module '../database.ts' {
  interface Tables {
    stockMovements: {
      productId: string;
      /** Counts from 1 for each product, with no gaps. */
      position: number;
      at: string;
      /** When the shelf changed or was counted, if that was before it was recorded. */
      happenedAt: string | null;
      kind: MovementKind;
      quantity: number;
      balance: number;
      reason: string;
      /** The id of the entry, import, sale or refund that caused it. */
      reference: string | null;
      actorId: string | null;
      actorName: string;
    };
    /** What each kind of writer has added to the overview's figures. Only their sum means anything. */
    stockTotals: {
      source: MovementKind | 'catalog';
      /** The value is in two parts, so that it stays exact past 53 bits. */
      valueBillions: number;
      valueRest: number;
      productCount: number;
      uncostedCount: number;
      lowCount: number;
      outCount: number;
    };
    /** The entries already recorded, so that one sent twice counts once. */
    stockEntries: {
      id: string;
      digest: string;
      /** Each product's id and quantity, as JSON. Null for an entry saved by version 0.1.0. */
      lines: string | null;
    };
  }
}

export const migrations: Migrations = {
  '0002-stock': {
    async up(db) {
      await db.schema
        .createTable('stockMovements')
        .addColumn('productId', 'text', (column) => column.notNull().references('products.id'))
        .addColumn('position', 'integer', (column) => column.notNull())
        .addColumn('at', 'text', (column) => column.notNull())
        .addColumn('kind', 'text', (column) => column.notNull())
        .addColumn('quantity', 'bigint', (column) => column.notNull())
        .addColumn('balance', 'bigint', (column) => column.notNull())
        .addColumn('reason', 'text', (column) => column.notNull())
        .addColumn('reference', 'text')
        .addColumn('actorId', 'text')
        .addColumn('actorName', 'text', (column) => column.notNull())
        .addPrimaryKeyConstraint('stockMovementsKey', ['productId', 'position'])
        .execute();
      await db.schema.createIndex('stockMovementsAt').on('stockMovements').column('at').execute();
      await db.schema
        .createTable('stockEntries')
        .addColumn('id', 'text', (column) => column.primaryKey())
        .addColumn('digest', 'text', (column) => column.notNull())
        .execute();
    },
  },
  '0141-late-movements': {
    up: (db) => db.schema.alterTable('stockMovements').addColumn('happenedAt', 'text').execute(),
  },
  '0160-stock-totals': {
    async up(db: Database) {
      await db.schema
        .createTable('stockTotals')
        .addColumn('source', 'text', (column) => column.primaryKey())
        .addColumn('valueBillions', 'bigint', (column) => column.notNull())
        .addColumn('valueRest', 'bigint', (column) => column.notNull())
        .addColumn('productCount', 'integer', (column) => column.notNull())
        .addColumn('uncostedCount', 'integer', (column) => column.notNull())
        .addColumn('lowCount', 'integer', (column) => column.notNull())
        .addColumn('outCount', 'integer', (column) => column.notNull())
        .execute();
      await recountStock(db);
    },
  },
  '0185-entry-lines': {
    up: (db) => db.schema.alterTable('stockEntries').addColumn('lines', 'text').execute(),
  },
};
