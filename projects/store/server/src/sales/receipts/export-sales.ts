import { sql } from 'kysely';
import { toDecimal } from '#store/contracts/pricing';
import type { SaleFilter } from '#store/contracts/sales';
import type { CsvCell, CsvRows } from '../../csv/public-api.ts';
import type { Database } from '../../database.ts';
import { matchingSales, salesInOrder } from './matching-sales.ts';
import type { SaleKey } from './matching-sales.ts';
import type { RefundRow, SaleRow } from '../tables.ts';

/** A checkout may wait for one batch at each of its turns on the event loop. */
const BATCH = 100;

const HEADER = [
  'receipt',
  'day',
  'sold_at',
  'cashier',
  'currency',
  'lines',
  'tax',
  'total',
  'cash',
  'card',
  'refunded',
  'flags',
  'id',
];

/** With refunds, the amounts of a day's rows add up to that day's report. */
export function exportReceipts(
  db: Database,
  filter: SaleFilter,
  withRefunds: boolean,
): { header: readonly string[]; rows: AsyncIterable<CsvRows> } {
  async function* both(): AsyncGenerator<CsvRows> {
    for await (const rows of saleRows(db, filter)) yield rows.map((row) => [...row, 'sale']);
    for await (const rows of refundRows(db, filter)) yield rows.map((row) => [...row, 'refund']);
  }
  return withRefunds
    ? { header: [...HEADER, 'kind'], rows: both() }
    : { header: HEADER, rows: saleRows(db, filter) };
}

/** A row for each receipt, oldest first, in batches so that neither memory nor checkouts suffer. */
async function* saleRows(db: Database, filter: SaleFilter): AsyncGenerator<CsvRows> {
  let last: SaleKey | undefined;
  do {
    const after = last;
    const matches = after
      ? matchingSales(db, { ...filter, from: after.day }).where((eb) =>
          eb(eb.refTuple('day', 'number'), '>', eb.tuple(after.day, after.number)),
        )
      : matchingSales(db, filter);
    const keys = await matches.orderBy('day').orderBy('number').limit(BATCH).execute();
    yield (await salesInOrder(db, keys)).map(cellsOf);
    last = keys[BATCH - 1];
  } while (last);
}

/** The filter's days are those on which a refund was paid. The rest of it is about its sale. */
async function* refundRows(db: Database, filter: SaleFilter): AsyncGenerator<CsvRows> {
  const { from = '0000-01-01', to = '9999-12-31' } = filter;
  const sale = matchingSales(db, { ...filter, from: undefined, to: undefined }).where(
    'number',
    '=',
    sql.ref<number>('refunds.saleNumber'),
  );
  let last: { day: string; at: string; id: string } | undefined = { day: from, at: '', id: '' };
  while (last) {
    const after: { day: string; at: string; id: string } = last;
    const refunds = await db
      .selectFrom('refunds')
      .innerJoin('sales as sold', 'sold.number', 'refunds.saleNumber')
      .selectAll('refunds')
      .select(['sold.currency', 'sold.currencyDecimals'])
      .where((eb) => eb.between('refunds.day', after.day, to))
      .where((eb) =>
        eb(
          eb.refTuple('refunds.day', 'refunds.at', 'refunds.id'),
          '>',
          eb.tuple(after.day, after.at, after.id),
        ),
      )
      .where((eb) => eb.exists(sale))
      .orderBy('refunds.day')
      .orderBy('refunds.at')
      .orderBy('refunds.id')
      .limit(BATCH)
      .execute();
    yield refunds.map(refundCellsOf);
    last = refunds[BATCH - 1];
  }
}

function refundCellsOf(
  refund: RefundRow & Pick<SaleRow, 'currency' | 'currencyDecimals'>,
): CsvCell[] {
  const amounts = [refund.tax, refund.total, refund.cash, refund.card];
  return [
    refund.saleNumber,
    refund.day,
    refund.at,
    refund.byName,
    refund.currency,
    (JSON.parse(refund.lines) as unknown[]).length,
    ...amounts.map((amount) => ({ decimal: toDecimal(-amount, refund.currencyDecimals) })),
    null,
    null,
    refund.id,
  ];
}

function cellsOf(sale: SaleRow): CsvCell[] {
  const amounts = [sale.tax, sale.total, sale.cash, sale.card, sale.refundedTotal];
  return [
    sale.number,
    sale.day,
    sale.soldAt,
    sale.cashierName,
    sale.currency,
    sale.lineCount,
    ...amounts.map((amount) => ({ decimal: toDecimal(amount, sale.currencyDecimals) })),
    sale.flags,
    sale.id,
  ];
}
