import { formatMoney, storeDay } from '#store/contracts/pricing';
import type { CashMovement, CashMovementInput, Till, TillMovement } from '#store/contracts/sales';
import { Problem, recordAudit } from '#server/plugin';
import type { Caller } from '#server/plugin';
import type { Database } from '../../database.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { toTill } from './till-figures.ts';

/**
 * Puts cash into an open drawer or takes it out, once however often it is sent.
 * @throws Problem
 */
export function moveCash(
  db: Database,
  tillId: string,
  movement: CashMovementInput,
  caller: Caller,
): Promise<Till> {
  const { id, direction, amount, reason } = movement;
  return db.transaction().execute(async (trx) => {
    // A closing or a repeat waits for this one.
    const before = await trx
      .selectFrom('tills')
      .selectAll()
      .where('id', '=', tillId)
      .forNoKeyUpdate()
      .executeTakeFirst();
    if (!before) throw new Problem(404, 'There is no such till.');
    if (before.cashierId !== caller.id && !caller.permissions.includes('sales:override')) {
      throw new Problem(403, "Only a manager may move cash in someone else's till.");
    }
    const earlier = await trx
      .selectFrom('cashMovements')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    if (earlier) {
      const same =
        earlier.tillId === tillId && earlier.direction === direction && earlier.amount === amount;
      if (same) return toTill(trx, before);
      throw idReused();
    }
    if (before.closedAt) throw new Problem(409, 'This till has been closed.', { code: 'no-till' });

    const settings = await readStoreSettings(trx);
    const column = direction === 'in' ? 'cashIn' : 'cashOut';
    const till = trx.updateTable('tills').where('id', '=', tillId).returningAll();
    const after = await toTill(
      trx,
      await till.set(column, before[column] + amount).executeTakeFirstOrThrow(),
    );
    if (direction === 'out' && after.expectedCash < 0) {
      const held = formatMoney(after.expectedCash + amount, settings);
      throw new Problem(409, `The drawer holds only ${held}.`, { code: 'not-enough' });
    }
    const at = new Date().toISOString();
    const added = await trx
      .insertInto('cashMovements')
      .values({
        ...movement,
        tillId,
        at,
        day: storeDay(at, settings.timeZone),
        byName: caller.name,
      })
      .onConflict((clash) => clash.doNothing())
      .returning('id')
      .executeTakeFirst();
    // Another till has taken the id this very moment.
    if (!added) throw idReused();
    const money = formatMoney(amount, settings);
    const summary = `${direction === 'in' ? `Put ${money} into` : `Took ${money} out of`} ${before.cashierName}'s till. ${reason}`;
    await recordAudit(trx, { actor: caller, action: `till.cash-${direction}`, summary });
    return after;
  });
}

function idReused(): Problem {
  const detail = 'This was already recorded, with another amount. Check the till before going on.';
  return new Problem(409, detail, { code: 'id-reused' });
}

export function listCashMovements(db: Database, tillId: string): Promise<CashMovement[]> {
  return db
    .selectFrom('cashMovements')
    .selectAll()
    .where('tillId', '=', tillId)
    .orderBy('at')
    .execute();
}

/**
 * The cash put in and taken out, and the refunds, of one of the caller's own tills. Newest first.
 * @throws Problem 404
 */
export async function listOwnMovements(
  db: Database,
  tillId: string,
  cashier: Caller,
): Promise<TillMovement[]> {
  const till = await db
    .selectFrom('tills')
    .select('cashierId')
    .where('id', '=', tillId)
    .executeTakeFirst();
  if (till?.cashierId !== cashier.id) throw new Problem(404, 'You have no such till.');
  const moved = await listCashMovements(db, tillId);
  const refunds = await db.selectFrom('refunds').selectAll().where('tillId', '=', tillId).execute();
  return [
    ...moved.map((one) => ({ ...one, kind: one.direction, cash: one.amount, card: 0 })),
    ...refunds.map((refund) => ({ ...refund, kind: 'refund' as const })),
  ].sort((a, b) => b.at.localeCompare(a.at));
}
