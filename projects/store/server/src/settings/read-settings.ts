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
  return parse(row.settings);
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
  return row && parse(row.settings);
}

/** A version that was saved before a setting existed behaves as the store then did. */
function parse(stored: string): StoreSettings {
  const settings = JSON.parse(stored) as StoreSettings;
  const { weightUnit = 'kg', smallestCoin = 1, scaleLabels = [] } = settings;
  return { ...settings, weightUnit, smallestCoin, scaleLabels };
}

/** Looks up the time zone of each of these versions. */
export async function timeZonesOf(
  db: Database,
  versions: readonly number[],
): Promise<Map<number, string | undefined>> {
  const zones = new Map<number, string | undefined>();
  for (const version of new Set(versions)) {
    zones.set(version, (await readStoreSettingsVersion(db, version))?.timeZone);
  }
  return zones;
}
