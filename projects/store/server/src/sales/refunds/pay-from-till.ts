import type { Tenders } from '#store/contracts/pricing';
import type { RefundRequest, Sale } from '#store/contracts/sales';
import { Problem } from '#server/plugin';
import type { Caller } from '#server/plugin';
import type { Database } from '../../database.ts';

/**
 * Takes a refund off a till's figures, so that its drawer and its terminal still come right.
 * Resolves to that till's id. A refund with no cash in it is never refused for want of a till.
 * @throws Problem
 */
export async function payFromTill(
  trx: Database,
  sale: Sale,
  chosenId: RefundRequest['tillId'],
  { cash, card }: Tenders,
  caller: Caller,
): Promise<string | null> {
  if (chosenId === null) return null;
  const id = chosenId ?? (await likelyTill(trx, sale, cash, caller));
  if (!id) return null;
  const till = await trx
    .updateTable('tills')
    .set((eb) => ({
      cashRefunds: eb('cashRefunds', '+', cash),
      cardRefunds: eb('cardRefunds', '+', card),
    }))
    .where('id', '=', id)
    .where('closedAt', 'is', null)
    .where('currency', '=', sale.currency)
    .returning('id')
    .executeTakeFirst();
  if (till || cash === 0) return till?.id ?? null;
  throw new Problem(409, `That till is not open with ${sale.currency} in it.`, { code: 'no-till' });
}

/** For cash, undefined only while no till is open, so that no drawer can come out short. */
async function likelyTill(
  trx: Database,
  sale: Sale,
  cash: number,
  caller: Caller,
): Promise<string | undefined> {
  const open = await trx
    .selectFrom('tills')
    .select(['id', 'cashierId'])
    .where('openFor', 'is not', null)
    .where('currency', '=', sale.currency)
    .execute();
  const till =
    open.find(({ cashierId }) => cashierId === caller.id) ??
    open.find(({ id }) => id === sale.tillId);
  if (till || open.length < 2) return (till ?? open[0])?.id;
  if (cash === 0) return undefined;
  throw new Problem(409, 'Several tills are open. Choose the one that the cash comes from.', {
    code: 'choose-till',
  });
}
