import type { Page } from '#contracts/http';
import { sum } from '#store/contracts/pricing';
import type { SaleFilter, SaleQuery, SaleSummary } from '#store/contracts/sales';
import { forLongReads } from '#server/plugin';
import type { Database } from '../../database.ts';
import { timeZonesOf } from '../../settings/public-api.ts';
import { asksForDetails, matchingSales, salesInOrder } from './matching-sales.ts';
import { WHOLE_STORE } from '../reports/roll-ups.ts';
import { toSummary } from '../recording/sale-rows.ts';

interface Found {
  readonly keys: { number: number }[];
  readonly total: number;
}

/** Receipts, newest first. No page costs more than the first, since none is reached by counting. */
export async function findSales(db: Database, query: SaleQuery): Promise<Page<SaleSummary>> {
  const { page, pageSize, ...filter } = query;
  const skip = (page - 1) * pageSize;
  const { keys, total } =
    Object.keys(filter).length > 0
      ? await pageByDay(db, filter, skip, pageSize)
      : await pageByNumber(db, skip, pageSize);
  const rows = await salesInOrder(db, keys);
  const zones = await timeZonesOf(
    db,
    rows.map((row) => row.settingsVersion),
  );
  const items = rows.map((row) => toSummary(row, zones.get(row.settingsVersion)));
  return { items, total, page, pageSize };
}

/** Receipt numbers have no gaps, so an unfiltered page is a matter of arithmetic. */
async function pageByNumber(db: Database, skip: number, size: number): Promise<Found> {
  const { lastNumber } = await db
    .selectFrom('receiptCounter')
    .select('lastNumber')
    .executeTakeFirstOrThrow();
  const length = Math.max(0, Math.min(size, lastNumber - skip));
  const keys = Array.from({ length }, (_, index) => ({ number: lastNumber - skip - index }));
  return { keys, total: lastNumber };
}

/** Skips whole days by their counts, and rows only within the day where the page starts. */
async function pageByDay(
  db: Database,
  filter: SaleFilter,
  skip: number,
  size: number,
): Promise<Found> {
  const days = await countsByDay(db, filter);
  const total = sum(days.map(({ matches }) => Number(matches)));
  for (const { day, matches } of days) {
    if (skip < Number(matches)) {
      const keys = await matchingSales(db, { ...filter, to: day })
        .orderBy('day', 'desc')
        .orderBy('number', 'desc')
        .limit(size)
        .offset(skip)
        .execute();
      return { keys, total };
    }
    skip -= Number(matches);
  }
  return { keys: [], total };
}

function countsByDay(
  db: Database,
  filter: SaleFilter,
): Promise<{ day: string; matches: number | string | bigint }[]> {
  const { cashierId, productId, from = '0000-01-01', to = '9999-12-31' } = filter;
  if (asksForDetails(filter) || (cashierId && productId)) {
    // A number or a reference finds one receipt. The others may have to count thousands.
    return ((filter.number ?? filter.reference) === undefined ? forLongReads(db) : db)
      .selectFrom(matchingSales(db, filter).as('found'))
      .select((eb) => ['day', eb.fn.countAll().as('matches')])
      .groupBy('day')
      .orderBy('day', 'desc')
      .execute();
  }
  const rollUp = productId
    ? db
        .selectFrom('productDays')
        .select(['day', 'saleCount'])
        .where('productId', '=', productId)
        .as('rollUp')
    : db
        .selectFrom('dayTotals')
        .select(['day', 'saleCount'])
        .where('cashierId', '=', cashierId ?? WHOLE_STORE)
        .as('rollUp');
  return db
    .selectFrom(rollUp)
    .select((eb) => ['day', eb.fn.sum('saleCount').as('matches')])
    .where((eb) => eb.between('day', from, to))
    .groupBy('day')
    .orderBy('day', 'desc')
    .execute();
}
