import { toDecimal } from '#store/contracts/pricing';
import type { SaleFilter } from '#store/contracts/sales';
import type { CsvCell, CsvRows } from '../../csv/public-api.ts';
import type { Database } from '../../database.ts';
import { matchingSales, salesInOrder } from './matching-sales.ts';
import type { SaleKey } from './matching-sales.ts';
import type { SaleRow } from '../tables.ts';

/** A checkout may wait for one batch at each of its turns on the event loop. */
const BATCH = 100;

export const EXPORT_HEADER = [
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

/** A row for each receipt, oldest first, in batches so that neither memory nor checkouts suffer. */
export async function* exportSales(db: Database, filter: SaleFilter): AsyncGenerator<CsvRows> {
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
