import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Kysely } from 'kysely';
import type { Dialect } from 'kysely';
import { reasonOf } from './database-unavailable.ts';
import { migrate } from './migrate.ts';
import type { Schema } from './migrate.ts';
import { nameCasing } from './name-casing.ts';
import { ReaderThread } from './reader-thread.ts';
import { sqliteDialect, threadDialect } from './sqlite-dialect.ts';
import type { Database, Tables } from './tables.ts';

/** Where the data is: in PostgreSQL when there is a URL, and else in the folder. */
export interface DatabasePlace {
  readonly dataFolder: string;
  readonly databaseUrl?: string | undefined;
  /** How long PostgreSQL may take to answer one statement. By default 10. */
  readonly databaseTimeoutSeconds?: number | undefined;
}

export function sqliteFile({ dataFolder }: DatabasePlace): string {
  return join(dataFolder, 'lemonmart.sqlite');
}

/** The place, for a message. It holds no password. */
export function placeName({ dataFolder, databaseUrl }: DatabasePlace): string {
  if (databaseUrl === undefined) return dataFolder;
  const url = URL.parse(databaseUrl);
  return url ? `postgres://${url.host}${url.pathname}` : 'DATABASE_URL';
}

/** Opens the database and brings it up to date, wholly or not at all. */
export async function openDatabase(place: DatabasePlace, schema: Schema): Promise<Database> {
  let db: Database | undefined;
  try {
    db = await connect(place);
    await migrate(db, schema);
    return db;
  } catch (error) {
    await db?.destroy();
    const message = `The database in ${placeName(place)} cannot be used, and was left as it was.`;
    throw new Error(`${message} ${reasonOf(error)}`, { cause: error });
  }
}

/** Opens the database as it is. */
export async function connect(place: DatabasePlace): Promise<Database> {
  if (place.databaseUrl !== undefined) {
    const { postgresDialect } = await import('./postgres-dialect.ts');
    return databaseOn(postgresDialect(place.databaseUrl, place.databaseTimeoutSeconds));
  }
  await mkdir(place.dataFolder, { recursive: true, mode: 0o700 });
  const thread = new ReaderThread(sqliteFile(place));
  const db = databaseOn(sqliteDialect(sqliteFile(place), { thread }));
  readers.set(db, databaseOn(threadDialect(thread)));
  return db;
}

const readers = new WeakMap<object, unknown>();

/**
 * The database for queries that take more than a few milliseconds. SQLite would stop the whole
 * process for as long, so there they run in another thread, which can only read.
 */
export function forLongReads<Known>(db: Kysely<Known>): Kysely<Known> {
  return (readers.get(db) as Kysely<Known> | undefined) ?? db;
}

export function databaseOn(dialect: Dialect): Database {
  return new Kysely<Tables>({ dialect, plugins: [nameCasing] });
}
