import type { Sale } from '#store/contracts/sales';
import { Problem } from '#server/plugin';
import type { Database } from '../../database.ts';
import { toSale } from '../recording/sale-rows.ts';
import { readStoreSettingsVersion } from '../../settings/public-api.ts';

/**
 * A receipt with its refunds.
 * @param cashierId Finds it only among this cashier's sales.
 * @throws Problem 404
 */
export async function readSale(db: Database, id: string, cashierId?: string): Promise<Sale> {
  const sale = await db.selectFrom('sales').selectAll().where('id', '=', id).executeTakeFirst();
  if (!sale || (cashierId !== undefined && sale.cashierId !== cashierId)) {
    throw new Problem(404, 'There is no such receipt.');
  }
  const [lines, refunds, settings] = await Promise.all([
    db
      .selectFrom('saleLines')
      .selectAll()
      .where('number', '=', sale.number)
      .orderBy('position')
      .execute(),
    db
      .selectFrom('refunds')
      .selectAll()
      .where('saleNumber', '=', sale.number)
      .orderBy('position')
      .execute(),
    readStoreSettingsVersion(db, sale.settingsVersion),
  ]);
  if (!settings) throw new Error(`The settings of receipt ${sale.number} are missing.`);
  return toSale({ sale, lines }, settings, refunds);
}
