import type { ColumnDataType, ColumnDefinitionBuilder, CreateTableBuilder, Kysely } from 'kysely';
import type { Migrations } from '#server/plugin';
import type { Database } from '../database.ts';

type Schema = Kysely<unknown>['schema'];
type Column = readonly [
  ColumnDataType,
  (column: ColumnDefinitionBuilder) => ColumnDefinitionBuilder,
];

const required = (type: ColumnDataType): Column => [type, (column) => column.notNull()];
const optional = (type: ColumnDataType): Column => [type, (column) => column];
const refersTo = (type: ColumnDataType, key: string): Column => [
  type,
  (column) => column.notNull().references(key),
];
const [text, integer, bigint] = [required('text'), required('integer'), required('bigint')];

export const migrations: Migrations = {
  '0003-sales': {
    async up(db: Database) {
      await createTills(db.schema);
      await createSales(db.schema);
      await createRefunds(db.schema);
      await createRollUps(db.schema);
      await createIndexes(db.schema);
      await db.insertInto('receiptCounter').values({ id: 1, lastNumber: 0 }).execute();
    },
  },
  '0142-tills-and-tenders': {
    async up(db: Database) {
      await extendTills(db);
      await splitRefunds(db);
      await createCashMovements(db.schema);
      await createApprovals(db.schema);
    },
  },
  '0190-part-payments-and-card-refunds': {
    async up(db: Database) {
      await createPartPayments(db.schema);
      await countCardRefunds(db);
    },
  },
};

async function createTills(schema: Schema): Promise<void> {
  await createTable(schema, 'tills', ['id'], {
    id: text,
    cashierId: text,
    cashierName: text,
    openFor: ['text', (column) => column.unique()],
    currency: text,
    currencyDecimals: integer,
    openedAt: text,
    day: text,
    openingFloat: bigint,
    saleCount: integer,
    cashSales: bigint,
    cardSales: bigint,
    cashRefunds: bigint,
    closedAt: optional('text'),
    closedByName: optional('text'),
    countedCash: optional('bigint'),
    note: text,
  });
}

async function createSales(schema: Schema): Promise<void> {
  const discount = { discountKind: optional('text'), discountValue: optional('bigint') };
  await createTable(schema, 'receiptCounter', ['id'], { id: integer, lastNumber: integer });
  await createTable(schema, 'sales', ['number'], {
    number: integer,
    id: ['text', (column) => column.notNull().unique()],
    digest: text,
    soldAt: text,
    day: text,
    tillId: refersTo('text', 'tills.id'),
    cashierId: text,
    cashierName: text,
    settingsVersion: integer,
    currency: text,
    currencyDecimals: integer,
    lineCount: integer,
    ...discount,
    tax: bigint,
    total: bigint,
    cash: bigint,
    card: bigint,
    payments: text,
    refundedTotal: bigint,
    flags: text,
    flagged: integer,
  });
  await createTable(schema, 'saleLines', ['number', 'position'], {
    number: refersTo('integer', 'sales.number'),
    position: integer,
    day: text,
    productId: refersTo('text', 'products.id'),
    sku: text,
    name: text,
    unit: text,
    quantity: bigint,
    unitPrice: bigint,
    taxRate: integer,
    ...discount,
    gross: bigint,
    lineDiscount: bigint,
    saleDiscount: bigint,
    tax: bigint,
    total: bigint,
    oversold: integer,
    refundedQuantity: bigint,
  });
  await createTable(schema, 'refusedSales', ['id'], {
    id: text,
    cashierId: text,
    cashierName: text,
    receivedAt: text,
    sale: text,
    reason: text,
    status: text,
    settledByName: optional('text'),
    note: text,
  });
}

async function createRefunds(schema: Schema): Promise<void> {
  await createTable(schema, 'refunds', ['saleNumber', 'position'], {
    saleNumber: refersTo('integer', 'sales.number'),
    position: integer,
    id: ['text', (column) => column.notNull().unique()],
    digest: text,
    at: text,
    day: text,
    byId: text,
    byName: text,
    method: text,
    restock: integer,
    reason: text,
    tillId: ['text', (column) => column.references('tills.id')],
    total: bigint,
    tax: bigint,
    lines: text,
  });
}

async function createRollUps(schema: Schema): Promise<void> {
  const figures = { day: text, currency: text, saleCount: integer, sales: bigint };
  await createTable(schema, 'dayTotals', ['cashierId', 'day', 'currency'], {
    cashierId: text,
    ...figures,
    tax: bigint,
    refundCount: integer,
    refunds: bigint,
  });
  await createTable(schema, 'productDays', ['day', 'productId', 'currency'], {
    productId: text,
    ...figures,
    quantity: bigint,
  });
}

async function createIndexes(schema: Schema): Promise<void> {
  const indexes = [
    ['salesByDay', 'sales', 'day', 'number'],
    ['salesByCashier', 'sales', 'cashierId', 'day', 'number'],
    ['salesByTotal', 'sales', 'total', 'day', 'number'],
    ['salesByFlag', 'sales', 'flagged', 'day', 'number'],
    ['saleLinesByProduct', 'saleLines', 'productId', 'day', 'number'],
    ['productDaysByProduct', 'productDays', 'productId', 'day', 'saleCount'],
    ['tillsByDay', 'tills', 'day', 'openedAt'],
    ['tillsByCashier', 'tills', 'cashierId', 'openedAt'],
  ] as const;
  for (const [name, table, ...columns] of indexes) {
    await schema.createIndex(name).on(table).columns(columns).execute();
  }
}

const fromZero = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
  column.notNull().defaultTo(0);

async function extendTills(db: Database): Promise<void> {
  const tills = db.schema.alterTable('tills');
  await tills.addColumn('cashIn', 'bigint', fromZero).execute();
  await tills.addColumn('cashOut', 'bigint', fromZero).execute();
  await tills.addColumn('settingsVersion', 'integer', fromZero).execute();
  await tills.addColumn('catalogRevision', 'integer', fromZero).execute();
  // When settings were saved is not on record. The last sale before a till opened shows what was
  // in force by then, and a store that has been set up is past the factory's version 0.
  const setUp = await db
    .selectFrom('storeSettings')
    .select('version')
    .where('version', '=', 1)
    .executeTakeFirst();
  await db
    .updateTable('tills')
    .set((eb) => ({
      settingsVersion: eb.fn.coalesce(
        eb
          .selectFrom('sales')
          .select('sales.settingsVersion')
          .whereRef('sales.day', '<=', 'tills.day')
          .whereRef('sales.soldAt', '<', 'tills.openedAt')
          .orderBy('sales.day', 'desc')
          .orderBy('sales.number', 'desc')
          .limit(1),
        eb.lit(setUp ? 1 : 0),
      ),
    }))
    .execute();
}

async function splitRefunds(db: Database): Promise<void> {
  for (const method of ['cash', 'card'] as const) {
    await db.schema.alterTable('refunds').addColumn(method, 'bigint', fromZero).execute();
    await db
      .updateTable('refunds')
      .set(method, (eb) => eb.ref('total'))
      .where('method', '=', method)
      .execute();
  }
  await db.schema.createIndex('refundsByDay').on('refunds').column('day').execute();
}

async function createCashMovements(schema: Schema): Promise<void> {
  await createTable(schema, 'cashMovements', ['id'], {
    id: text,
    tillId: refersTo('text', 'tills.id'),
    at: text,
    day: text,
    byName: text,
    direction: text,
    amount: bigint,
    reason: text,
  });
  await schema.createIndex('cashMovementsByTill').on('cashMovements').column('tillId').execute();
  await schema.createIndex('cashMovementsByDay').on('cashMovements').column('day').execute();
}

async function createApprovals(schema: Schema): Promise<void> {
  await createTable(schema, 'approvalPins', ['personId'], { personId: text, hash: text });
  await createTable(schema, 'approvals', ['id'], {
    id: text,
    digest: text,
    approverId: text,
    approverName: text,
    expiresAt: text,
    usedAt: optional('text'),
  });
}

async function createPartPayments(schema: Schema): Promise<void> {
  await createTable(schema, 'partPayments', ['cashierId', 'saleId', 'tillId'], {
    cashierId: text,
    saleId: text,
    tillId: refersTo('text', 'tills.id'),
    cash: bigint,
    card: bigint,
  });
}

async function countCardRefunds(db: Database): Promise<void> {
  await db.schema.alterTable('tills').addColumn('cardRefunds', 'bigint', fromZero).execute();
  await db.schema.createIndex('refundsByTill').on('refunds').column('tillId').execute();
  const refunds = db.selectFrom('refunds').where('refunds.card', '>', 0);
  const named = refunds.innerJoin('tills', 'tills.id', 'refunds.tillId');
  // A refund with no cash in it named no till. It counts at the one that its maker had open.
  const unnamed = refunds
    .innerJoin('tills', 'tills.cashierId', 'refunds.byId')
    .where('refunds.tillId', 'is', null)
    .where('refunds.cash', '=', 0)
    .whereRef('tills.openedAt', '<=', 'refunds.at')
    .where((eb) =>
      eb.or([eb('tills.closedAt', 'is', null), eb('tills.closedAt', '>', eb.ref('refunds.at'))]),
    );
  for (const query of [named, unnamed]) {
    for (const { id, card } of await query.select(['tills.id', 'refunds.card']).execute()) {
      await db
        .updateTable('tills')
        .set((eb) => ({ cardRefunds: eb('cardRefunds', '+', card) }))
        .where('id', '=', id)
        .execute();
    }
  }
}

async function createTable(
  schema: Schema,
  name: string,
  key: string[],
  columns: Record<string, Column>,
): Promise<void> {
  let table: CreateTableBuilder<string, string> = schema.createTable(name);
  for (const [column, [type, build]] of Object.entries(columns)) {
    table = table.addColumn(column, type, build);
  }
  await table.addPrimaryKeyConstraint(`${name}Key`, key).execute();
}
