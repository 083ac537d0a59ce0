import { sql } from 'kysely';
import { DEFAULT_MIGRATION_TABLE, Migrator } from 'kysely/migration';
import type { Migration } from 'kysely/migration';
import { DatabaseUnavailable } from './database-unavailable.ts';
import type { Database } from './tables.ts';
import { allowLongStatements, lockSchema } from './transactions.ts';

/** Migrations by name. They run in the order of their names, and a released one never changes. */
export type Migrations = Readonly<Record<string, Migration>>;

/** Migrations by the table that records them: the platform's, then one for each plug-in. */
export type Schema = Readonly<Record<string, Migrations>>;

export const PLATFORM_RECORD = DEFAULT_MIGRATION_TABLE;
const PLUGIN_RECORD = 'migrations_of_';

export const recordOf = (plugin: string): string => PLUGIN_RECORD + plugin;

/**
 * 0.1.0 before plug-ins kept one record for all, so a name below this in the platform's record may
 * be a plug-in's. The platform numbers its later migrations from here.
 */
const FIRST_OWN_NAME = '0100';

/** Stands for a migration that has run, of a plug-in that is not installed. Only a copy runs it. */
const NOT_INSTALLED: Migration = {
  up: () => Promise.reject(new Error('It holds the tables of a plug-in that is not installed.')),
};

/**
 * The migrations that a database has had: its schema version. It only reads.
 * @throws when one is not among those known, so that a newer release wrote the database.
 */
export async function appliedMigrations(db: Database, known: Schema): Promise<Schema> {
  const tables = await db.introspection.getTables({ withInternalKyselyTables: true });
  const records = tables
    .map(({ name }) => name)
    .filter((name) => name === PLATFORM_RECORD || name.startsWith(PLUGIN_RECORD))
    .sort();
  const applied: Record<string, Record<string, Migration>> = {};
  for (const record of records) {
    const { rows } = await sql<{ name: string }>`
      select name from ${sql.table(record)} order by name`.execute(db);
    for (const { name } of rows) (applied[record] ??= {})[name] = find(known, record, name);
  }
  return applied;
}

function find(known: Schema, record: string, name: string): Migration {
  if (record === PLATFORM_RECORD && name < FIRST_OWN_NAME) {
    return Object.values(known).find((migrations) => name in migrations)?.[name] ?? NOT_INSTALLED;
  }
  const migration = known[record] ? known[record][name] : NOT_INSTALLED;
  if (migration) return migration;
  throw new Error(
    `It is from a newer release of LemonMart: this one does not know ${name}. ` +
      'Run that release, or restore a backup from before the upgrade.',
  );
}

/** What each record will hold once a database with these applied has had all that are wanted. */
export function upgraded(applied: Schema, wanted: Schema): Schema {
  const shared = applied[PLATFORM_RECORD] ?? {};
  const records = Object.entries(wanted).map(([record, migrations]) => {
    const own = Object.entries(migrations).filter(([name]) => !(name in shared));
    return [record, { ...applied[record], ...Object.fromEntries(own) }] as const;
  });
  return Object.fromEntries(records.filter(([, migrations]) => Object.keys(migrations).length > 0));
}

/** Brings a database up to date, wholly or not at all. Any number of processes may try at once. */
export async function migrate(db: Database, wanted: Schema): Promise<void> {
  for (;;) {
    const applied = await appliedMigrations(db, wanted);
    const target = upgraded(applied, wanted);
    const isCurrent = Object.entries(target).every(([record, migrations]) =>
      Object.keys(migrations).every((name) => applied[record]?.[name]),
    );
    if (isCurrent) return;
    try {
      await db.transaction().execute((trx) => runMigrations(trx, target));
    } catch (error) {
      // Another process's migration may take longer than one wait for the lock.
      if (!(error instanceof DatabaseUnavailable && error.outage === 'busy')) throw error;
    }
  }
}

/** Runs those that have not run yet. Pass a transaction. */
export async function runMigrations(trx: Database, schema: Schema): Promise<void> {
  await lockSchema(trx);
  await allowLongStatements(trx);
  for (const [record, migrations] of Object.entries(schema)) {
    const { error } = await new Migrator({
      db: trx,
      migrationTableName: record,
      provider: { getMigrations: async () => migrations },
      // Features number their migrations apart, so one may gain a step after another's has run.
      allowUnorderedMigrations: true,
    }).migrateToLatest();
    if (error !== undefined) throw error as Error;
  }
}
