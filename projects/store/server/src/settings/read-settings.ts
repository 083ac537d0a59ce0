import type { SelectQueryBuilder } from 'kysely';
import type { ExportQuery, StoreSettings } from '#store/contracts/settings';
import type { CsvFormat } from '../csv/public-api.ts';
import type { Database, Tables } from '../database.ts';

type Stored = Pick<Tables['storeSettings'], 'settings'>;

/** The settings in force. Inside a transaction, pass the transaction. */
export async function readStoreSettings(db: Database): Promise<StoreSettings> {
  return toSettings(await latestSettings(db).executeTakeFirst());
}

/** The format that a request for an export asks for. */
export async function csvFormatOf(db: Database, { spreadsheet }: ExportQuery): Promise<CsvFormat> {
  return spreadsheet ? { locale: (await readStoreSettings(db)).locale } : {};
}

/** The query for them, to send along with others. */
export function latestSettings(db: Database): SelectQueryBuilder<Tables, 'storeSettings', Stored> {
  return db.selectFrom('storeSettings').select('settings').orderBy('version', 'desc').limit(1);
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
  return row && toSettings(row);
}

/** A version that was saved before a setting existed behaves as the store then did. */
export function toSettings(row: Stored | undefined): StoreSettings {
  if (!row) throw new Error("The store's settings are missing.");
  const settings = JSON.parse(row.settings) as StoreSettings;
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
