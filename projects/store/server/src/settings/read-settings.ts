import type { StoreSettings } from '#store/contracts/settings';
import type { Database } from '../database.ts';

/** The settings in force. Inside a transaction, pass the transaction. */
export async function readStoreSettings(db: Database): Promise<StoreSettings> {
  const row = await db
    .selectFrom('storeSettings')
    .select('settings')
    .orderBy('version', 'desc')
    .limit(1)
    .executeTakeFirstOrThrow();
  return JSON.parse(row.settings) as StoreSettings;
}

/** The settings as they once were. */
export async function readStoreSettingsVersion(
  db: Database,
  version: number,
): Promise<StoreSettings | undefined> {
  const row = await db
    .selectFrom('storeSettings')
    .select('settings')
    .where('version', '=', version)
    .executeTakeFirst();
  return row && (JSON.parse(row.settings) as StoreSettings);
}
