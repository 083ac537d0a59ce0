import { randomUUID } from 'node:crypto';
import type { Page } from '#contracts/http';
import { formatMoney } from '#store/contracts/pricing';
import type { Decision, RefusedSale, RefusedSaleQuery, SaleInput } from '#store/contracts/sales';
import type { StoreSettings } from '#store/contracts/settings';
import { Problem, recordAudit } from '#server/plugin';
import type { Caller } from '#server/plugin';
import type { Database, Tables } from '../../database.ts';
import { readStoreSettings, readStoreSettingsVersion } from '../../settings/public-api.ts';
import type { RefusedSaleRow } from '../tables.ts';
import { takenFor } from './price-as-paid.ts';
import { quoteSale } from './quote-sale.ts';
import { writeSales } from './write-sales.ts';

const VOUCHED_FOR = { anyDiscount: true, anyPrice: true };

interface Refusal {
  readonly digest: string;
  readonly sale: SaleInput;
  readonly cashier: Caller;
  readonly reason: string;
}

export async function keepRefusedSale(
  db: Database,
  { digest, sale, cashier, reason }: Refusal,
): Promise<void> {
  await db
    .insertInto('refusedSales')
    .values({
      id: digest,
      cashierId: cashier.id,
      cashierName: cashier.name,
      receivedAt: new Date().toISOString(),
      sale: JSON.stringify(sale),
      reason,
      status: 'waiting',
      settledByName: null,
      note: '',
    })
    .onConflict((clash) => clash.doNothing())
    .execute();
}

/** Once refused, a sale is a manager's to decide, however often its till sends it again. */
export async function checkNotRefused(db: Database, digest: string): Promise<void> {
  const row = await db
    .selectFrom('refusedSales')
    .selectAll()
    .where('id', '=', digest)
    .executeTakeFirst();
  if (!row) return;
  if (row.status === 'waiting') throw new Problem(409, row.reason, { code: 'waiting', kept: true });
  throw new Problem(409, `A manager has ${row.status} this sale.`, { code: 'settled', kept: true });
}

export async function listRefusedSales(
  db: Database,
  { status, page, pageSize }: RefusedSaleQuery,
): Promise<Page<RefusedSale>> {
  const matching = db
    .selectFrom('refusedSales')
    .where('status', status === 'waiting' ? '=' : '!=', 'waiting');
  const { total } = await matching
    .select((eb) => eb.fn.countAll().as('total'))
    .executeTakeFirstOrThrow();
  const rows = await matching
    .selectAll()
    .orderBy('receivedAt', 'desc')
    .orderBy('id')
    .limit(pageSize)
    .offset((page - 1) * pageSize)
    .execute();
  const items = await Promise.all(rows.map((row) => describe(db, row)));
  return { items, total: Number(total), page, pageSize };
}

/** Records a refused sale at the prices paid, under its own cashier, or sets it aside. */
export function decideRefusedSale(
  db: Database,
  id: string,
  decision: Decision,
  manager: Caller,
): Promise<RefusedSale> {
  return db.transaction().execute(async (trx) => {
    const row = await trx
      .updateTable('refusedSales')
      .set({ ...decision, settledByName: manager.name })
      .where('id', '=', id)
      .where('status', '=', 'waiting')
      .returningAll()
      .executeTakeFirst();
    if (!row) throw new Problem(409, 'This sale is not waiting. Someone may have just decided it.');
    const sale = JSON.parse(row.sale) as SaleInput;
    if (decision.status === 'recorded') await recordAnyway(trx, row, sale);
    else await dropPartPayments(trx, row, sale);

    const total = formatMoney(sale.total, await settingsOf(trx, sale));
    const verb = decision.status === 'recorded' ? 'Recorded' : 'Dismissed';
    const summary = `${verb} ${row.cashierName}'s refused sale of ${total}. ${row.reason}`;
    await recordAudit(trx, { actor: manager, action: `sale.${decision.status}`, summary });
    return describe(trx, row);
  });
}

async function recordAnyway(trx: Database, row: RefusedSaleRow, sale: SaleInput): Promise<void> {
  const holder = await trx
    .selectFrom('sales')
    .select('digest')
    .where('id', '=', sale.id)
    .executeTakeFirst();
  if (holder?.digest === row.id) return;
  const seller = { id: row.cashierId, name: row.cashierName, ...VOUCHED_FOR };
  const input = { ...sale, id: holder ? randomUUID() : sale.id };
  await writeSales(trx, [{ input, digest: row.id, seller }]);
}

/** A dismissed sale is in no figure, and would count twice if it were rung up again. */
async function dropPartPayments(
  trx: Database,
  { cashierId }: RefusedSaleRow,
  { id }: SaleInput,
): Promise<void> {
  await trx
    .deleteFrom('partPayments')
    .where((eb) => eb.and({ cashierId, saleId: id }))
    .where((eb) =>
      eb.not(eb.exists(eb.selectFrom('sales').select('sales.id').where('sales.id', '=', id))),
    )
    .execute();
}

/** Why not even a manager could record a sale. It asks what recording asks, and writes nothing. */
async function obstacleTo(
  db: Database,
  { cashierId, cashierName }: RefusedSaleRow,
  sale: SaleInput,
  products: ReadonlyMap<string, Tables['products']>,
): Promise<string | undefined> {
  const till = await db
    .selectFrom('tills')
    .selectAll()
    .where((eb) => eb.and({ id: sale.tillId, cashierId }))
    .executeTakeFirst();
  if (!till) return `${cashierName} has no such till.`;
  try {
    await quoteSale(
      db,
      sale,
      { till, products, current: await readStoreSettings(db) },
      VOUCHED_FOR,
    );
    return undefined;
  } catch (error) {
    if (error instanceof Problem) return error.message;
    throw error;
  }
}

async function describe(db: Database, row: RefusedSaleRow): Promise<RefusedSale> {
  const sale = JSON.parse(row.sale) as SaleInput;
  const { currency, currencyDecimals } = await settingsOf(db, sale);
  const productIds = sale.lines.map((line) => line.productId);
  const known = await db.selectFrom('products').selectAll().where('id', 'in', productIds).execute();
  const products = new Map(known.map((product) => [product.id, product]));
  const lines = sale.lines.map(({ productId, quantity, unitPrice }) => {
    const { name = 'Unknown product', soldBy = 'piece' } = products.get(productId) ?? {};
    return { name, unit: soldBy, quantity, unitPrice };
  });
  const { payments, total, offlineAt: soldAt = row.receivedAt } = sale;
  const taken = takenFor(sale);
  const obstacle = row.status === 'waiting' ? await obstacleTo(db, row, sale, products) : undefined;
  return { ...row, soldAt, currency, currencyDecimals, lines, payments, total, taken, obstacle };
}

async function settingsOf(
  db: Database,
  { settingsVersion = -1 }: SaleInput,
): Promise<StoreSettings> {
  return (await readStoreSettingsVersion(db, settingsVersion)) ?? readStoreSettings(db);
}
