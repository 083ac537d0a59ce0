import { addDays, daysBetween, scale, sum } from '#store/contracts/pricing';
import type { ReportQuery, SalesReport } from '#store/contracts/sales';
import { productsById } from '../catalog/public-api.ts';
import type { Database } from '../database.ts';
import { readStoreSettings } from '../settings/public-api.ts';
import { WHOLE_STORE } from './roll-ups.ts';

const TOP_PRODUCTS = 10;
const QUIET_DAY = { saleCount: 0, sales: 0, tax: 0, refundCount: 0, refunds: 0 };

/** The figures of a period, in the store's present currency. It reads only the daily totals. */
export async function salesReport(db: Database, period: ReportQuery): Promise<SalesReport> {
  const { currency, currencyDecimals } = await readStoreSettings(db);
  const days = await figuresByDay(db, period, currency);
  const total = (figure: keyof typeof QUIET_DAY | 'net'): number =>
    sum(days.map((day) => day[figure]));
  const [saleCount, sales] = [total('saleCount'), total('sales')];
  return {
    ...period,
    currency,
    currencyDecimals,
    saleCount,
    sales,
    tax: total('tax'),
    refundCount: total('refundCount'),
    refunds: total('refunds'),
    net: total('net'),
    averageBasket: saleCount > 0 ? scale(sales, 1, saleCount) : 0,
    days,
    topProducts: await topProducts(db, period, currency),
  };
}

async function figuresByDay(
  db: Database,
  { from, to }: ReportQuery,
  currency: string,
): Promise<SalesReport['days']> {
  const rows = await db
    .selectFrom('dayTotals')
    .selectAll()
    .where('cashierId', '=', WHOLE_STORE)
    .where((eb) => eb.between('day', from, to))
    .where('currency', '=', currency)
    .execute();
  const byDay = new Map(rows.map((row) => [row.day, row]));
  return Array.from({ length: daysBetween(from, to) + 1 }, (_, index) => {
    const day = addDays(from, index);
    const figures = byDay.get(day) ?? QUIET_DAY;
    return { ...figures, day, net: figures.sales - figures.refunds };
  });
}

async function topProducts(
  db: Database,
  { from, to }: ReportQuery,
  currency: string,
): Promise<SalesReport['topProducts']> {
  const rows = await db
    .selectFrom('productDays')
    .select((eb) => ['productId', eb.fn.sum('quantity').as('sold'), eb.fn.sum('sales').as('taken')])
    .where((eb) => eb.between('day', from, to))
    .where('currency', '=', currency)
    .groupBy('productId')
    .orderBy('taken', 'desc')
    .orderBy('productId')
    .limit(TOP_PRODUCTS)
    .execute();
  const products = await productsById(
    db,
    rows.map((row) => row.productId),
  );
  return rows.map(({ productId, sold, taken }) => {
    const { name = 'Unknown product', soldBy = 'piece' } = products.get(productId) ?? {};
    return { productId, name, unit: soldBy, quantity: Number(sold), sales: Number(taken) };
  });
}
