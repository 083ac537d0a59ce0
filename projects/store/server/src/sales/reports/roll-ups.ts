import type { Compilable } from 'kysely';
import { sum } from '#store/contracts/pricing';
import { insertRows } from '#server/plugin';
import type { Database } from '../../database.ts';
import type { SaleRows } from '../recording/sale-rows.ts';
import type { DayTotalsRow, ProductDayRow, RefundRow } from '../tables.ts';

// Totals by day are written with each sale and refund, so that neither a report nor the count of
// a look-up has to read the receipts.

/** In `dayTotals`, the cashier id of the row that counts everyone. */
export const WHOLE_STORE = '';

export function rollUpSales(db: Database, sales: readonly SaleRows[]): Compilable[] {
  const cashierDays = sales.flatMap(({ sale }) =>
    [WHOLE_STORE, sale.cashierId].map((cashierId) => ({ sale, cashierId })),
  );
  const days = addDayTotals(
    db,
    grouped(cashierDays, ({ cashierId, sale }) => [cashierId, sale.day, sale.currency]).map(
      (group) => ({
        cashierId: group[0].cashierId,
        day: group[0].sale.day,
        currency: group[0].sale.currency,
        saleCount: group.length,
        sales: sum(group.map(({ sale }) => sale.total)),
        tax: sum(group.map(({ sale }) => sale.tax)),
        refundCount: 0,
        refunds: 0,
      }),
    ),
  );

  const lines = sales.flatMap(({ sale, lines }) =>
    lines.map((line) => ({ ...line, currency: sale.currency })),
  );
  const products = addProductDays(
    db,
    grouped(lines, (line) => [line.day, line.productId, line.currency]).map((group) => ({
      day: group[0].day,
      productId: group[0].productId,
      currency: group[0].currency,
      saleCount: new Set(group.map((line) => line.number)).size,
      quantity: sum(group.map((line) => line.quantity)),
      sales: sum(group.map((line) => line.total)),
    })),
  );
  return [...days, ...products];
}

export function rollUpRefund(
  db: Database,
  { day, total }: RefundRow,
  currency: string,
): Compilable[] {
  const figures = { saleCount: 0, sales: 0, tax: 0, refundCount: 1, refunds: total };
  return addDayTotals(db, [{ cashierId: WHOLE_STORE, day, currency, ...figures }]);
}

function addDayTotals(db: Database, rows: DayTotalsRow[]): Compilable[] {
  return insertRows(db, 'dayTotals', rows, {
    key: ['cashierId', 'day', 'currency'],
    add: ['saleCount', 'sales', 'tax', 'refundCount', 'refunds'],
  });
}

function addProductDays(db: Database, rows: ProductDayRow[]): Compilable[] {
  return insertRows(db, 'productDays', rows, {
    key: ['day', 'productId', 'currency'],
    add: ['saleCount', 'quantity', 'sales'],
  });
}

// PostgreSQL refuses an upsert that meets one row twice.
function grouped<T>(items: readonly T[], keyOf: (item: T) => string[]): [T, ...T[]][] {
  return [...Map.groupBy(items, (item) => keyOf(item).join('\n')).values()] as [T, ...T[]][];
}
