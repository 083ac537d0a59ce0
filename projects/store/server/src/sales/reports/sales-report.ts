import { addDays, daysBetween, scale, sum } from '#store/contracts/pricing';
import type { ReportQuery, SalesReport } from '#store/contracts/sales';
import { productsById } from '../../catalog/public-api.ts';
import type { Database } from '../../database.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import type { BestSellers } from './best-sellers.ts';
import { WHOLE_STORE } from './roll-ups.ts';
import type { DayTotalsRow } from '../tables.ts';

const TOP_PRODUCTS = 10;
const QUIET_DAY = { saleCount: 0, sales: 0, tax: 0, refundCount: 0, refunds: 0 };

/** The figures of a period, in the store's present currency. It reads only the daily totals. */
export async function salesReport(
  db: Database,
  bestSellers: BestSellers,
  period: ReportQuery,
): Promise<SalesReport> {
  const { currency, currencyDecimals } = await readStoreSettings(db);
  const rows = await db
    .selectFrom('dayTotals')
    .selectAll()
    .where('cashierId', '=', WHOLE_STORE)
    .where((eb) => eb.between('day', period.from, period.to))
    .where('currency', '=', currency)
    .execute();
  const days = figuresByDay(rows, period);
  const best = await bestSellers.over(rows, TOP_PRODUCTS);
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
    topProducts: await topProducts(db, best, period, currency),
  };
}

function figuresByDay(
  rows: readonly DayTotalsRow[],
  { from, to }: ReportQuery,
): SalesReport['days'] {
  const byDay = new Map(rows.map((row) => [row.day, row]));
  return Array.from({ length: daysBetween(from, to) + 1 }, (_, index) => {
    const day = addDays(from, index);
    const figures = byDay.get(day) ?? QUIET_DAY;
    return { ...figures, day, net: figures.sales - figures.refunds };
  });
}

async function topProducts(
  db: Database,
  ids: readonly string[],
  { from, to }: ReportQuery,
  currency: string,
): Promise<SalesReport['topProducts']> {
  if (ids.length === 0) return [];
  const rows = await db
    .selectFrom('productDays')
    .select((eb) => ['productId', eb.fn.sum('quantity').as('sold'), eb.fn.sum('sales').as('taken')])
    .where('productId', 'in', ids)
    .where((eb) => eb.between('day', from, to))
    .where('currency', '=', currency)
    .groupBy('productId')
    .orderBy('taken', 'desc')
    .orderBy('productId')
    .execute();
  const products = await productsById(db, ids);
  return rows.map(({ productId, sold, taken }) => {
    const { name = 'Unknown product', soldBy = 'piece' } = products.get(productId) ?? {};
    return { productId, name, unit: soldBy, quantity: Number(sold), sales: Number(taken) };
  });
}
