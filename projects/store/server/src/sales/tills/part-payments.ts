import { formatMoney, sum } from '#store/contracts/pricing';
import type { PartPayment, Till } from '#store/contracts/sales';
import { Problem, recordAudit } from '#server/plugin';
import type { Caller } from '#server/plugin';
import type { Database } from '../../database.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import type { TillRow } from '../tables.ts';
import { toTill } from './till-figures.ts';

/**
 * Notes what one of the caller's tills holds for a sale that has no receipt yet. A closed till takes
 * it too, since the money was in its drawer when that was counted.
 * @throws Problem
 */
export function setPartPayment(
  db: Database,
  tillId: string,
  part: PartPayment,
  cashier: Caller,
): Promise<Till> {
  return db.transaction().execute(async (trx) => {
    const till = await trx
      .selectFrom('tills')
      .selectAll()
      .where('id', '=', tillId)
      .where('cashierId', '=', cashier.id)
      .forNoKeyUpdate()
      .executeTakeFirst();
    if (!till) throw new Problem(404, 'You have no such till.', { code: 'no-till' });
    const before = await toTill(trx, till);
    const key = { cashierId: cashier.id, saleId: part.saleId };
    await trx
      .deleteFrom('partPayments')
      .where((eb) => eb.and({ ...key, tillId }))
      .execute();
    const others = await trx
      .selectFrom('partPayments')
      .selectAll()
      .where((eb) => eb.and(key))
      .execute();
    const isOverdrawn = (method: 'cash' | 'card'): boolean =>
      sum([part, ...others].map((one) => one[method])) < 0;
    if (isOverdrawn('cash') || isOverdrawn('card')) {
      throw new Problem(409, 'More would go back than was paid for that sale.', {
        code: 'over-refund',
      });
    }
    if (part.cash !== 0 || part.card !== 0) {
      await trx
        .insertInto('partPayments')
        .values({ ...part, ...key, tillId })
        .execute();
    }
    await dropCompletedParts(trx, till);
    const after = await toTill(trx, till);
    if (till.closedAt) await auditLateChange(trx, before, after, cashier);
    return after;
  });
}

/** Once a till has completed a sale, its receipt accounts for what that till took. */
export async function dropCompletedParts(trx: Database, { id, cashierId }: TillRow): Promise<void> {
  await trx
    .deleteFrom('partPayments')
    .where((eb) => eb.and({ cashierId, tillId: id }))
    .where((eb) =>
      eb.exists(
        eb
          .selectFrom('sales')
          .select('sales.id')
          .whereRef('sales.id', '=', 'partPayments.saleId')
          .where('sales.tillId', '=', id),
      ),
    )
    .execute();
}

async function auditLateChange(
  trx: Database,
  before: Till,
  after: Till,
  actor: Caller,
): Promise<void> {
  if (before.expectedCash === after.expectedCash) return;
  const format = { ...(await readStoreSettings(trx)), ...after };
  const [was, now] = [before, after].map((till) => formatMoney(till.expectedCash, format));
  const summary = `A part payment reached ${after.cashierName}'s till after it closed. Its expected cash went from ${was} to ${now}.`;
  await recordAudit(trx, { actor, action: 'till.late-part-payment', summary });
}
