import { settle, storeDay } from '#store/contracts/pricing';
import type { Sale, SaleFlag, SaleInput } from '#store/contracts/sales';
import { appendMovements, countedSince } from '../stock/public-api.ts';
import { Problem } from '#server/plugin';
import type { Database } from '../database.ts';
import { approveDiscount } from './approvals.ts';
import { quoteSale } from './quote-sale.ts';
import type { SellerRights, Quote } from './quote-sale.ts';
import { rollUpSales } from './roll-ups.ts';
import { toRows, toSale } from './sale-rows.ts';
import type { SaleRows } from './sale-rows.ts';
import type { TillRow } from './tables.ts';

/** How long after a till was closed its unsent sales still go in without a manager. */
const LATE_MS = 24 * 3_600_000;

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
  const till = await tillFor(trx, input, seller);
  const soldAt = timeOfSale(input.offlineAt, till);
  const quote = await quoteSale(trx, input, till, seller);
  if (quote.needsApproval) await approveDiscount(trx, { input, quote, seller, number, soldAt });
  await addToTill(trx, till, input, quote);
  const stock = await takeFromStock(trx, input, { actor: seller, number, soldAt });

  const oversold = [...stock].filter(([, left]) => left < 0).map(([productId]) => productId);
  const raised: Record<SaleFlag, boolean> = {
    oversold: oversold.length > 0,
    offline: input.offlineAt !== undefined,
    'old-price': quote.outdated && !seller.anyPrice,
    late: till.closedAt !== null,
    overridden: seller.anyPrice,
  };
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

async function tillFor(trx: Database, input: SaleInput, seller: Seller): Promise<TillRow> {
  // An update rather than a read: it keeps the till from being closed before this commits.
  const till = await trx
    .updateTable('tills')
    .set((eb) => ({ saleCount: eb('saleCount', '+', 1) }))
    .where('id', '=', input.tillId)
    .where('cashierId', '=', seller.id)
    .returningAll()
    .executeTakeFirst();
  if (!till) throw new Problem(409, `${seller.name} has no such till.`, { code: 'no-till' });
  const fault = seller.anyPrice ? undefined : await closedTillFault(trx, till, input.offlineAt);
  if (fault) throw new Problem(409, fault, { code: 'no-till' });
  return till;
}

/** Money taken offline was in the drawer when it was counted, so a till just closed still gets it. */
async function closedTillFault(
  trx: Database,
  { cashierId, openedAt, closedAt }: TillRow,
  offlineAt: string | undefined,
): Promise<string | undefined> {
  if (closedAt === null) return undefined;
  if (!offlineAt) return 'This till has been closed. Open it again to sell.';
  const soldAt = new Date(offlineAt).toISOString();
  if (soldAt < openedAt || soldAt >= closedAt) return 'Its till was not open when it was sold.';
  const nextTill = await trx
    .selectFrom('tills')
    .select('id')
    .where('cashierId', '=', cashierId)
    .where('openedAt', '>=', closedAt)
    .limit(1)
    .executeTakeFirst();
  return nextTill || Date.now() > Date.parse(closedAt) + LATE_MS
    ? 'It belongs to an earlier shift, whose till has been counted.'
    : undefined;
}

async function addToTill(
  trx: Database,
  till: TillRow,
  input: SaleInput,
  quote: Quote,
): Promise<void> {
  if (till.currency !== quote.settings.currency) {
    const detail = `This till holds ${till.currency}, and the sale is in ${quote.settings.currency}.`;
    throw new Problem(409, detail, { code: 'wrong-currency' });
  }
  const { cash, card } = settle(quote.total, input.payments, quote.rounding);
  await trx
    .updateTable('tills')
    .set({ cashSales: till.cashSales + cash, cardSales: till.cardSales + card })
    .where('id', '=', till.id)
    .execute();
}

/** Resolves to each product's stock afterwards. */
async function takeFromStock(
  trx: Database,
  { id: reference, lines, offlineAt }: SaleInput,
  { actor, number, soldAt }: { actor: Seller; number: number; soldAt: string },
): Promise<Map<string, number>> {
  const happenedAt = offlineAt === undefined ? undefined : soldAt;
  if (happenedAt) {
    // A count made since has already found these goods gone, and must not lose them twice.
    const counted = await countedSince(
      trx,
      lines.map((line) => line.productId),
      happenedAt,
    );
    await appendMovements(
      trx,
      lines
        .filter(({ productId }) => counted.has(productId))
        .map(({ productId, quantity }) => ({ productId, quantity, happenedAt })),
      {
        kind: 'adjustment',
        actor,
        reason: `Receipt ${number} was sold before the last count`,
        reference,
      },
    );
  }
  return appendMovements(
    trx,
    lines.map(({ productId, quantity }) => ({ productId, quantity: -quantity, happenedAt })),
    { kind: 'sale', actor, reason: `Receipt ${number}`, reference },
  );
}

/** A till's clock may be wrong, so its word counts only between its opening and now. */
function timeOfSale(offlineAt: string | undefined, { openedAt }: TillRow): string {
  const now = Date.now();
  const claimed = offlineAt ? Math.max(Date.parse(offlineAt), Date.parse(openedAt)) : now;
  return new Date(Math.min(claimed, now)).toISOString();
}
