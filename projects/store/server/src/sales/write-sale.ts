import { settle, storeDay } from '#store/contracts/pricing';
import type { Sale, SaleFlag, SaleInput } from '#store/contracts/sales';
import { appendMovements } from '../stock/public-api.ts';
import { Problem } from '#server/plugin';
import type { Database } from '../database.ts';
import { quoteSale } from './quote-sale.ts';
import type { SellerRights, Quote } from './quote-sale.ts';
import { rollUpSales } from './roll-ups.ts';
import { toRows, toSale } from './sale-rows.ts';
import type { SaleRows } from './sale-rows.ts';
import type { TillRow } from './tables.ts';

export interface Seller extends SellerRights {
  readonly id: string;
  readonly name: string;
}

/**
 * Writes a sale, its lines, its stock movements and its totals. Pass a transaction: a refusal
 * counts on it to undo what came before.
 */
export async function writeSale(
  trx: Database,
  input: SaleInput,
  digest: string,
  seller: Seller,
): Promise<Sale> {
  const number = await advanceReceipts(trx, 1);
  const quote = await quoteSale(trx, input, seller);
  const till = await addToTill(trx, input, quote, seller);
  const stock = await appendMovements(
    trx,
    input.lines.map(({ productId, quantity }) => ({ productId, quantity: -quantity })),
    { kind: 'sale', actor: seller, reason: `Receipt ${number}`, reference: input.id },
  );

  const oversold = [...stock].filter(([, left]) => left < 0).map(([productId]) => productId);
  const raised: Record<SaleFlag, boolean> = {
    oversold: oversold.length > 0,
    offline: input.offlineAt !== undefined,
    'old-price': quote.outdated && !seller.anyPrice,
    late: till.closedAt !== null,
    overridden: seller.anyPrice,
  };
  const soldAt = timeOfSale(input.offlineAt, till);
  const rows = toRows(
    {
      number,
      id: input.id,
      digest,
      soldAt,
      day: storeDay(soldAt, quote.settings.timeZone),
      tillId: input.tillId,
      cashierId: seller.id,
      cashierName: seller.name,
      discount: input.discount,
      payments: input.payments,
      flags: (Object.keys(raised) as SaleFlag[]).filter((flag) => raised[flag]),
      oversold,
    },
    quote,
  );
  await insertSales(trx, [rows]);
  return toSale(rows, quote.settings);
}

/** Takes the lock on sales and `count` receipt numbers. Resolves to the last number in use. */
export async function advanceReceipts(trx: Database, count: number): Promise<number> {
  const { lastNumber } = await trx
    .updateTable('receiptCounter')
    .set((eb) => ({ lastNumber: eb('lastNumber', '+', count) }))
    .returning('lastNumber')
    .executeTakeFirstOrThrow();
  return lastNumber;
}

export async function insertSales(trx: Database, sales: readonly SaleRows[]): Promise<void> {
  await trx
    .insertInto('sales')
    .values(sales.map(({ sale }) => sale))
    .execute();
  await trx
    .insertInto('saleLines')
    .values(sales.flatMap(({ lines }) => lines))
    .execute();
  await rollUpSales(trx, sales);
}

type TillSpan = Pick<TillRow, 'openedAt' | 'closedAt'>;

async function addToTill(
  trx: Database,
  input: SaleInput,
  quote: Quote,
  seller: Seller,
): Promise<TillSpan> {
  const { cash, card } = settle(quote.total, input.payments);
  const till = await trx
    .updateTable('tills')
    .set((eb) => ({
      saleCount: eb('saleCount', '+', 1),
      cashSales: eb('cashSales', '+', cash),
      cardSales: eb('cardSales', '+', card),
    }))
    .where('id', '=', input.tillId)
    .where('cashierId', '=', seller.id)
    .returning(['openedAt', 'closedAt', 'currency'])
    .executeTakeFirst();
  if (!till) throw new Problem(409, `${seller.name} has no such till.`, { code: 'no-till' });
  // Money taken offline was in the drawer when it was counted, so a closed till still gets it.
  if (till.closedAt !== null && !input.offlineAt) {
    throw new Problem(409, 'This till has been closed. Open it again to sell.', {
      code: 'no-till',
    });
  }
  if (till.currency !== quote.settings.currency) {
    const detail = `This till holds ${till.currency}, and the sale is in ${quote.settings.currency}.`;
    throw new Problem(409, detail, { code: 'wrong-currency' });
  }
  return till;
}

/** A till's clock may be wrong, so its word counts only between its opening and now. */
function timeOfSale(offlineAt: string | undefined, { openedAt }: TillSpan): string {
  const now = Date.now();
  const claimed = offlineAt ? Math.max(Date.parse(offlineAt), Date.parse(openedAt)) : now;
  return new Date(Math.min(claimed, now)).toISOString();
}
