import { sql } from 'kysely';
import type { AliasedRawBuilder, SelectQueryBuilder } from 'kysely';
import { addDays, daysBetween, sum } from '#store/contracts/pricing';
import type {
  EndOfDayReport,
  Refund,
  ReportQuery,
  Takings,
  TaxReport,
} from '#store/contracts/sales';
import type { Database, Tables } from '../../database.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { toTills } from '../tills/till-figures.ts';

// These reports add up the receipts' own stored amounts, so they cannot differ from them.

type Tendered = Omit<Takings, 'rounding'>;
type RateFigures = TaxReport['rates'][number];

const summed = <Name extends string>(column: string, name: Name): AliasedRawBuilder<number, Name> =>
  sql<number>`cast(coalesce(sum(${sql.ref(column)}), 0) as bigint)`.as(name);

const takingsIn = (table: 'sales' | 'refunds'): AliasedRawBuilder<number, keyof Tendered>[] => [
  sql<number>`count(*)`.as('count'),
  summed(`${table}.tax`, 'tax'),
  summed(`${table}.total`, 'total'),
  summed(`${table}.cash`, 'cash'),
  summed(`${table}.card`, 'card'),
];

export async function endOfDayReport(db: Database, period: ReportQuery): Promise<EndOfDayReport> {
  const { currency, currencyDecimals } = await readStoreSettings(db);
  const sales: Tendered[] = [];
  const refunds: Tendered[] = [];
  for (const days of weeksOf(period)) {
    sales.push(...(await salesIn(db, days, currency).select(takingsIn('sales')).execute()));
    refunds.push(...(await refundsIn(db, days, currency).select(takingsIn('refunds')).execute()));
  }
  const moved = await db
    .selectFrom('cashMovements')
    .select(['direction', summed('amount', 'amount')])
    .where((eb) => eb.between('day', period.from, period.to))
    .groupBy('direction')
    .execute();
  const tills = await db
    .selectFrom('tills')
    .selectAll()
    .where((eb) => eb.between('day', period.from, period.to))
    .orderBy('openedAt')
    .execute();
  const refused = await db
    .selectFrom('refusedSales')
    .select(sql<number>`count(*)`.as('count'))
    .where('status', '=', 'waiting')
    .executeTakeFirstOrThrow();
  return {
    ...period,
    currency,
    currencyDecimals,
    sales: addUp(sales),
    refunds: addUp(refunds),
    cashIn: moved.find(({ direction }) => direction === 'in')?.amount ?? 0,
    cashOut: moved.find(({ direction }) => direction === 'out')?.amount ?? 0,
    refusedCount: refused.count,
    tills: await toTills(db, tills),
  };
}

export async function taxReport(db: Database, period: ReportQuery): Promise<TaxReport> {
  const { currency, currencyDecimals } = await readStoreSettings(db);
  const rates = new Map<number, RateFigures>();
  const add = (
    rate: number,
    kind: 'sales' | 'refunds',
    { total, tax }: { total: number; tax: number },
  ): void => {
    const figures = rates.get(rate) ?? {
      rate,
      salesNet: 0,
      salesTax: 0,
      refundsNet: 0,
      refundsTax: 0,
    };
    figures[`${kind}Net`] += total - tax;
    figures[`${kind}Tax`] += tax;
    rates.set(rate, figures);
  };

  for (const days of weeksOf(period)) {
    const sold = await salesIn(db, days, currency)
      .innerJoin('saleLines', 'saleLines.number', 'sales.number')
      .select(['taxRate', summed('saleLines.total', 'total'), summed('saleLines.tax', 'tax')])
      .groupBy('taxRate')
      .execute();
    for (const lines of sold) add(lines.taxRate, 'sales', lines);

    const refunded = await refundsIn(db, days, currency)
      .innerJoin('saleLines', 'saleLines.number', 'sales.number')
      .select(['refunds.lines', 'saleLines.position', 'taxRate'])
      .execute();
    for (const { lines, position, taxRate } of refunded) {
      const part = (JSON.parse(lines) as Refund['lines']).find(
        (line) => line.position === position,
      );
      if (part) add(taxRate, 'refunds', part);
    }
  }
  return {
    ...period,
    currency,
    currencyDecimals,
    rates: [...rates.values()].sort((a, b) => a.rate - b.rate),
  };
}

/** A long period is read a week at a time, so that other reads get their turn in between. */
function* weeksOf({ from, to }: ReportQuery): Generator<ReportQuery> {
  for (let left = daysBetween(from, to); left >= 0; left -= 7) {
    yield { from: addDays(to, -left), to: addDays(to, -Math.max(0, left - 6)) };
  }
}

function salesIn(
  db: Database,
  { from, to }: ReportQuery,
  currency: string,
): SelectQueryBuilder<Tables, 'sales', object> {
  return db
    .selectFrom('sales')
    .where((eb) => eb.between('sales.day', from, to))
    .where('sales.currency', '=', currency);
}

function refundsIn(
  db: Database,
  { from, to }: ReportQuery,
  currency: string,
): SelectQueryBuilder<Tables, 'refunds' | 'sales', object> {
  return db
    .selectFrom('refunds')
    .innerJoin('sales', 'sales.number', 'refunds.saleNumber')
    .where((eb) => eb.between('refunds.day', from, to))
    .where('sales.currency', '=', currency);
}

function addUp(parts: readonly Tendered[]): Takings {
  const of = (figure: keyof Tendered): number => sum(parts.map((part) => part[figure]));
  const [total, cash, card] = [of('total'), of('cash'), of('card')];
  return { count: of('count'), tax: of('tax'), total, rounding: cash + card - total, cash, card };
}
