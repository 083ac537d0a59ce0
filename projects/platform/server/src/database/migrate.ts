import { sql } from 'kysely';
import { DEFAULT_MIGRATION_TABLE, Migrator } from 'kysely/migration';
import type { Migration } from 'kysely/migration';
import { DatabaseUnavailable } from './database-unavailable.ts';
import type { Database } from './tables.ts';

/** Migrations by name. They run in the order of their names, and a released one never changes. */
export type Migrations = Readonly<Record<string, Migration>>;

/**
 * The migrations that a database has had: its schema version. It only reads.
 * @throws when one is not among those known, so that a newer release wrote the database.
 */
export async function appliedMigrations(db: Database, known: Migrations): Promise<Migrations> {
  const tables = await db.introspection.getTables({ withInternalKyselyTables: true });
  if (!tables.some(({ name }) => name === DEFAULT_MIGRATION_TABLE)) return {};
  const { rows } = await sql<{ name: string }>`
    select name from ${sql.table(DEFAULT_MIGRATION_TABLE)} order by name`.execute(db);
  const names = rows.map(({ name }) => name);
  const unknown = names.filter((name) => !Object.hasOwn(known, name));
  if (unknown.length > 0) {
    throw new Error(
      `It is from a newer release of LemonMart: this one does not know ${unknown.join(', ')}. ` +
        'Run that release, or restore a backup from before the upgrade.',
    );
  }
  return Object.fromEntries(Object.entries(known).filter(([name]) => names.includes(name)));
}

/** Brings a database up to date, wholly or not at all. Any number of processes may try at once. */
export async function migrate(db: Database, migrations: Migrations): Promise<void> {
  const wanted = Object.keys(migrations).length;
  while (Object.keys(await appliedMigrations(db, migrations)).length < wanted) {
    try {
      await db.transaction().execute((trx) => runMigrations(trx, migrations));
    } catch (error) {
      // Another process's migration may take longer than one wait for the lock.
      if (!(error instanceof DatabaseUnavailable && error.outage === 'busy')) throw error;
    }
  }
}

/** Runs those that have not run yet. Pass a transaction. */
export async function runMigrations(trx: Database, migrations: Migrations): Promise<void> {
  const { error } = await new Migrator({
    db: trx,
    provider: { getMigrations: async () => migrations },
    // Subjects number their migrations apart, so one may gain a step after another's has run.
    allowUnorderedMigrations: true,
  }).migrateToLatest();
  if (error !== undefined) throw error as Error;
}
