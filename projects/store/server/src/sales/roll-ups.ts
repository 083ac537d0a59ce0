import { sum } from '#store/contracts/pricing';
import type { Database } from '../database.ts';
import type { SaleRows } from './sale-rows.ts';
import type { DayTotalsRow, ProductDayRow, RefundRow } from './tables.ts';

// Totals by day are written with each sale and refund, so that neither a report nor the count of
// a look-up has to read the receipts.

/** In `dayTotals`, the cashier id of the row that counts everyone. */
export const WHOLE_STORE = '';

export async function rollUpSales(db: Database, sales: readonly SaleRows[]): Promise<void> {
  const cashierDays = sales.flatMap(({ sale }) =>
    [WHOLE_STORE, sale.cashierId].map((cashierId) => ({ ...sale, cashierId })),
  );
  await addDayTotals(
    db,
    grouped(cashierDays, (sale) => [sale.cashierId, sale.day, sale.currency]).map((group) => ({
      cashierId: group[0].cashierId,
      day: group[0].day,
      currency: group[0].currency,
      saleCount: group.length,
      sales: sum(group.map((sale) => sale.total)),
      tax: sum(group.map((sale) => sale.tax)),
      refundCount: 0,
      refunds: 0,
    })),
  );

  const lines = sales.flatMap(({ sale, lines }) =>
    lines.map((line) => ({ ...line, currency: sale.currency })),
  );
  await addProductDays(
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
}

export function rollUpRefund(
  db: Database,
  { day, total }: RefundRow,
  currency: string,
): Promise<void> {
  const figures = { saleCount: 0, sales: 0, tax: 0, refundCount: 1, refunds: total };
  return addDayTotals(db, [{ cashierId: WHOLE_STORE, day, currency, ...figures }]);
}

async function addDayTotals(db: Database, rows: DayTotalsRow[]): Promise<void> {
  await db
    .insertInto('dayTotals')
    .values(rows)
    .onConflict((clash) =>
      clash.columns(['cashierId', 'day', 'currency']).doUpdateSet((eb) => ({
        saleCount: eb('dayTotals.saleCount', '+', eb.ref('excluded.saleCount')),
        sales: eb('dayTotals.sales', '+', eb.ref('excluded.sales')),
        tax: eb('dayTotals.tax', '+', eb.ref('excluded.tax')),
        refundCount: eb('dayTotals.refundCount', '+', eb.ref('excluded.refundCount')),
        refunds: eb('dayTotals.refunds', '+', eb.ref('excluded.refunds')),
      })),
    )
    .execute();
}

async function addProductDays(db: Database, rows: ProductDayRow[]): Promise<void> {
  await db
    .insertInto('productDays')
    .values(rows)
    .onConflict((clash) =>
      clash.columns(['day', 'productId', 'currency']).doUpdateSet((eb) => ({
        saleCount: eb('productDays.saleCount', '+', eb.ref('excluded.saleCount')),
        quantity: eb('productDays.quantity', '+', eb.ref('excluded.quantity')),
        sales: eb('productDays.sales', '+', eb.ref('excluded.sales')),
      })),
    )
    .execute();
}

// PostgreSQL refuses an upsert that meets one row twice.
function grouped<T>(items: readonly T[], keyOf: (item: T) => string[]): [T, ...T[]][] {
  return [...Map.groupBy(items, (item) => keyOf(item).join('\n')).values()] as [T, ...T[]][];
}
