import type { Compilable } from 'kysely';
import { settle, storeDay } from '#store/contracts/pricing';
import type { Sale, SaleFlag, SaleInput } from '#store/contracts/sales';
import { executeTogether, insertRows, Problem, updateRows } from '#server/plugin';
import type { Database } from '../../database.ts';
import { latestSettings, toSettings } from '../../settings/public-api.ts';
import { countedSince, lockingProducts, StockLedger } from '../../stock/public-api.ts';
import { approveDiscount } from '../approvals/approvals.ts';
import { quoteSale } from './quote-sale.ts';
import type { SellerRights, Quote } from './quote-sale.ts';
import { rollUpSales } from '../reports/roll-ups.ts';
import { toRows, toSale } from './sale-rows.ts';
import type { SaleRows } from './sale-rows.ts';
import type { TillRow } from '../tables.ts';

/** How long after a till was closed its unsent sales still go in without a manager. */
const LATE_MS = 24 * 3_600_000;

export interface Seller extends SellerRights {
  readonly id: string;
  readonly name: string;
}

export interface Checkout {
  readonly input: SaleInput;
  readonly digest: string;
  readonly seller: Seller;
}

interface QuotedCheckout extends Checkout {
  readonly till: TillRow;
  readonly quote: Quote;
}

interface Receipt extends QuotedCheckout {
  readonly number: number;
  readonly soldAt: string;
}

/**
 * Writes sales with their lines, stock movements and totals, in three round trips however many
 * they are. Pass a transaction: the refusal of any one counts on it to undo them all.
 */
export async function writeSales(trx: Database, checkouts: readonly Checkout[]): Promise<Sale[]> {
  const tillIds = checkouts.map(({ input }) => input.tillId);
  const productIds = checkouts.flatMap(({ input }) => input.lines.map((line) => line.productId));
  const [tills, products, [settings]] = await executeTogether(trx, [
    trx.selectFrom('tills').selectAll().where('id', 'in', tillIds).orderBy('id').forNoKeyUpdate(),
    lockingProducts(trx).where('id', 'in', [...new Set(productIds)]),
    latestSettings(trx),
  ]);
  const shop = {
    current: toSettings(settings),
    products: new Map(products.map((product) => [product.id, product])),
  };
  const quoted: QuotedCheckout[] = [];
  for (const checkout of checkouts) {
    const till = await tillFor(trx, tills, checkout);
    const quote = await quoteSale(trx, checkout.input, { ...shop, till }, checkout.seller);
    quoted.push({ ...checkout, till, quote });
  }

  // Numbers have no gaps, so from here to the commit checkouts take turns. It comes as late as it can.
  let number = (await advanceReceipts(trx, checkouts.length)) - checkouts.length;
  const ledger = new StockLedger(products);
  const written: { rows: SaleRows; quote: Quote }[] = [];
  for (const checkout of quoted) {
    const { input, till, quote } = checkout;
    const receipt = { ...checkout, number: ++number, soldAt: timeOfSale(input.offlineAt, till) };
    if (quote.needsApproval) await approveDiscount(trx, receipt);
    addToTill(receipt);
    written.push({ rows: rowsOf(receipt, await takeFromStock(trx, ledger, receipt)), quote });
  }
  await executeTogether(trx, [
    ...updateRows(trx, 'tills', tills, ['saleCount', 'cashSales', 'cardSales']),
    ...ledger.writes(trx, 'sale'),
    ...insertSales(
      trx,
      written.map(({ rows }) => rows),
    ),
  ]);
  return written.map(({ rows, quote }) => toSale(rows, quote.settings));
}

/** Takes the lock on receipt numbers, and `count` of them. Resolves to the last number in use. */
export async function advanceReceipts(trx: Database, count: number): Promise<number> {
  const { lastNumber } = await trx
    .updateTable('receiptCounter')
    .set((eb) => ({ lastNumber: eb('lastNumber', '+', count) }))
    .returning('lastNumber')
    .executeTakeFirstOrThrow();
  return lastNumber;
}

export function insertSales(trx: Database, sales: readonly SaleRows[]): Compilable[] {
  return [
    ...insertRows(
      trx,
      'sales',
      sales.map(({ sale }) => sale),
    ),
    ...insertRows(
      trx,
      'saleLines',
      sales.flatMap(({ lines }) => lines),
    ),
    ...rollUpSales(trx, sales),
  ];
}

function rowsOf(
  { input, digest, seller, till, quote, number, soldAt }: Receipt,
  oversold: readonly string[],
): SaleRows {
  const raised: Record<SaleFlag, boolean> = {
    oversold: oversold.length > 0,
    offline: input.offlineAt !== undefined,
    'old-price': quote.outdated && !seller.anyPrice,
    late: till.closedAt !== null,
    overridden: seller.anyPrice,
  };
  return toRows(
    {
      number,
      id: input.id,
      digest,
      soldAt,
      day: storeDay(soldAt, quote.settings.timeZone),
      tillId: input.tillId,
      cashierId: seller.id,
      cashierName: seller.name,
      discount: quote.discount,
      payments: input.payments,
      flags: (Object.keys(raised) as SaleFlag[]).filter((flag) => raised[flag]),
      oversold,
    },
    quote,
  );
}

async function tillFor(
  trx: Database,
  tills: readonly TillRow[],
  { input, seller }: Checkout,
): Promise<TillRow> {
  const till = tills.find(({ id, cashierId }) => id === input.tillId && cashierId === seller.id);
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

function addToTill({ till, input, quote }: Receipt): void {
  const { cash, card } = settle(quote.total, input.payments, quote.rounding);
  till.saleCount += 1;
  till.cashSales += cash;
  till.cardSales += card;
}

/** Resolves to the ids of the products whose stock is now below zero. */
async function takeFromStock(
  trx: Database,
  ledger: StockLedger,
  { input: { id: reference, lines, offlineAt }, seller: actor, number, soldAt }: Receipt,
): Promise<string[]> {
  const productIds = lines.map((line) => line.productId);
  const happenedAt = offlineAt === undefined ? undefined : soldAt;
  if (happenedAt) {
    // A count made since has already found these goods gone, and must not lose them twice.
    const counted = await countedSince(trx, productIds, happenedAt);
    ledger.move(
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
  ledger.move(
    lines.map(({ productId, quantity }) => ({ productId, quantity: -quantity, happenedAt })),
    { kind: 'sale', actor, reason: `Receipt ${number}`, reference },
  );
  return productIds.filter((id) => ledger.product(id).onHand < 0);
}

/** A till's clock may be wrong, so its word counts only between its opening and now. */
function timeOfSale(offlineAt: string | undefined, { openedAt }: TillRow): string {
  const now = Date.now();
  const claimed = offlineAt ? Math.max(Date.parse(offlineAt), Date.parse(openedAt)) : now;
  return new Date(Math.min(claimed, now)).toISOString();
}
