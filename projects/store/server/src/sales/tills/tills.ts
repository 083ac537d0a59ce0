import type { Page } from '#contracts/http';
import { formatMoney, storeDay } from '#store/contracts/pricing';
import type { Cashier, Till, TillClosing, TillOpening, TillQuery } from '#store/contracts/sales';
import { Problem, recordAudit } from '#server/plugin';
import type { Caller } from '#server/plugin';
import type { Database } from '../../database.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { dropCompletedParts } from './part-payments.ts';
import { toTill, toTills } from './till-figures.ts';

export async function openTillOf(db: Database, cashierId: string): Promise<Till | null> {
  const row = await db
    .selectFrom('tills')
    .selectAll()
    .where('openFor', '=', cashierId)
    .executeTakeFirst();
  return row ? toTill(db, row) : null;
}

/** Opens a till for the caller. Whoever has one open already gets that one, with its own float. */
export function openTill(db: Database, opening: TillOpening, cashier: Caller): Promise<Till> {
  return db.transaction().execute((trx) => addTill(trx, opening, cashier));
}

async function addTill(db: Database, opening: TillOpening, cashier: Caller): Promise<Till> {
  // A change of currency holds the catalog's lock while it makes sure that no till is open.
  const { revision } = await db
    .selectFrom('catalogState')
    .select('revision')
    .forShare()
    .executeTakeFirstOrThrow();
  const { currency, currencyDecimals, timeZone, version } = await readStoreSettings(db);
  const openedAt = new Date().toISOString();
  await db
    .insertInto('tills')
    .values({
      ...opening,
      cashierId: cashier.id,
      cashierName: cashier.name,
      openFor: cashier.id,
      currency,
      currencyDecimals,
      openedAt,
      day: storeDay(openedAt, timeZone),
      saleCount: 0,
      cashSales: 0,
      cardSales: 0,
      cashRefunds: 0,
      cardRefunds: 0,
      cashIn: 0,
      cashOut: 0,
      settingsVersion: version,
      catalogRevision: revision,
      note: '',
    })
    .onConflict((clash) => clash.doNothing())
    .execute();
  const till = await openTillOf(db, cashier.id);
  if (till) return till;
  throw new Problem(409, 'Another till was already opened under this id.', { code: 'id-reused' });
}

/** Closes one's own till or, for a manager, anyone's. The same count sent twice closes it once. */
export function closeTill(
  db: Database,
  id: string,
  closing: TillClosing,
  caller: Caller,
): Promise<Till> {
  return db.transaction().execute(async (trx) => {
    const found = await trx
      .selectFrom('tills')
      .selectAll()
      .where('id', '=', id)
      .forNoKeyUpdate()
      .executeTakeFirst();
    if (!found) throw new Problem(404, 'There is no such till.');
    if (found.cashierId !== caller.id && !caller.permissions.includes('sales:override')) {
      throw new Problem(403, "Only a manager may close someone else's till.");
    }
    if (found.countedCash === closing.countedCash) return toTill(trx, found);
    const row = await trx
      .updateTable('tills')
      .set({
        ...closing,
        openFor: null,
        closedAt: new Date().toISOString(),
        closedByName: caller.name,
      })
      .where('id', '=', id)
      .where('closedAt', 'is', null)
      .returningAll()
      .executeTakeFirst();
    if (!row) throw new Problem(409, 'This till has been closed already.', { code: 'no-till' });

    await dropCompletedParts(trx, row);
    const till = await toTill(trx, row);
    const format = { ...(await readStoreSettings(trx)), ...till };
    const [counted, expected] = [
      formatMoney(closing.countedCash, format),
      formatMoney(till.expectedCash, format),
    ];
    const summary = `Closed ${till.cashierName}'s till with ${counted} counted and ${expected} expected.`;
    await recordAudit(trx, { actor: caller, action: 'till.closed', summary });
    return till;
  });
}

export async function listTills(db: Database, query: TillQuery): Promise<Page<Till>> {
  const { status, from, to, cashierId, page, pageSize } = query;
  let matching = db.selectFrom('tills');
  if (status) matching = matching.where('openFor', status === 'open' ? 'is not' : 'is', null);
  if (from) matching = matching.where('day', '>=', from);
  if (to) matching = matching.where('day', '<=', to);
  if (cashierId) matching = matching.where('cashierId', '=', cashierId);
  const { total } = await matching
    .select((eb) => eb.fn.countAll().as('total'))
    .executeTakeFirstOrThrow();
  const rows = await matching
    .selectAll()
    .orderBy('day', 'desc')
    .orderBy('openedAt', 'desc')
    .orderBy('id')
    .limit(pageSize)
    .offset((page - 1) * pageSize)
    .execute();
  return { items: await toTills(db, rows), total: Number(total), page, pageSize };
}

/** Everyone who has ever opened a till, under the name that they last had there. */
export async function listCashiers(db: Database): Promise<Cashier[]> {
  const cashiers = await db
    .selectFrom(db.selectFrom('tills').select('cashierId').distinct().as('cashiers'))
    .select((eb) => [
      'cashierId as id',
      eb
        .selectFrom('tills')
        .select('cashierName')
        .whereRef('tills.cashierId', '=', 'cashiers.cashierId')
        .orderBy('openedAt', 'desc')
        .limit(1)
        .$asScalar()
        .$notNull()
        .as('name'),
    ])
    .execute();
  return cashiers.sort((a, b) => a.name.localeCompare(b.name));
}
