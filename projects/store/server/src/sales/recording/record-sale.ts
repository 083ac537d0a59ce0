import { formatMoney } from '#store/contracts/pricing';
import type { Sale, SaleInput } from '#store/contracts/sales';
import { DatabaseUnavailable, Problem, recordAudit, sharingTransactions } from '#server/plugin';
import type { Caller, PluginPeople } from '#server/plugin';
import type { Database } from '../../database.ts';
import { saleDigest } from './digest.ts';
import { readSale } from '../receipts/read-sale.ts';
import { checkNotRefused, keepRefusedSale } from './refused-sales.ts';
import { writeSales } from './write-sales.ts';
import type { Checkout } from './write-sales.ts';

export interface RecordedSale {
  readonly sale: Sale;
  /** Whether this very sale had been recorded before. */
  readonly repeated: boolean;
}

/**
 * Records a sale exactly once. One that was paid for offline and is refused is kept for a manager.
 * @param sender The manager who sends it, when its cashier has left.
 * @throws Problem
 */
export async function recordSale(
  db: Database,
  input: SaleInput,
  caller: Caller,
  sender?: Caller,
): Promise<RecordedSale> {
  const digest = saleDigest(input, caller.id);
  try {
    return await recordOnce(db, input, digest, caller, sender);
  } catch (error) {
    if (!input.offlineAt || !(error instanceof Problem) || error.extras['kept']) throw error;
    await keepRefusedSale(db, { digest, sale: input, cashier: caller, reason: error.message });
    throw new Problem(error.status, error.message, { ...error.extras, kept: true });
  }
}

/** Records a sale that someone else left unsent, in their name and with their rights. */
export async function forwardSale(
  db: Database,
  people: PluginPeople,
  input: SaleInput,
  manager: Caller,
): Promise<RecordedSale> {
  const till = await db
    .selectFrom('tills')
    .select(['cashierId as id', 'cashierName as name'])
    .where('id', '=', input.tillId)
    .executeTakeFirst();
  if (!till) throw new Problem(409, 'This store has no such till.', { code: 'no-till' });
  const cashier = (await people.find(till.id)) ?? { kind: 'person', ...till, permissions: [] };
  return recordSale(db, input, cashier, manager);
}

const checkOut = sharingTransactions(
  async (trx: Database, checkouts: (Checkout & { sender: Caller | undefined })[]) => {
    const sales = await writeSales(trx, checkouts);
    for (const [index, sale] of sales.entries()) {
      const sender = checkouts[index]?.sender;
      if (!sender) continue;
      const summary = `Sent ${sale.cashierName}'s unsent sale of ${formatMoney(sale.total, sale)}, as receipt ${sale.number}.`;
      await recordAudit(trx, { actor: sender, action: 'sale.forwarded', summary });
    }
    return sales;
  },
);

async function recordOnce(
  db: Database,
  input: SaleInput,
  digest: string,
  caller: Caller,
  sender: Caller | undefined,
): Promise<RecordedSale> {
  const anyDiscount = caller.permissions.includes('sales:override');
  const seller = { id: caller.id, name: caller.name, anyDiscount, anyPrice: false };
  try {
    if (input.offlineAt) await checkNotRefused(db, digest);
    return { sale: await checkOut(db, { input, digest, seller, sender }), repeated: false };
  } catch (error) {
    // Asking again would double the wait. The till sends the sale again, and learns then.
    if (error instanceof DatabaseUnavailable && error.outage === 'unreachable') throw error;
    // A repeat fails on the id's unique constraint, or sooner if a price has changed meanwhile.
    // Asking only now costs a first attempt nothing, and leaves no gap between check and write.
    const earlier = await db
      .selectFrom('sales')
      .select('digest')
      .where('id', '=', input.id)
      .executeTakeFirst();
    if (earlier?.digest === digest) return { sale: await readSale(db, input.id), repeated: true };
    if (!earlier || (error instanceof Problem && error.extras['kept'])) throw error;
    throw new Problem(409, 'Another sale was already recorded under this id.', {
      code: 'id-reused',
    });
  }
}
