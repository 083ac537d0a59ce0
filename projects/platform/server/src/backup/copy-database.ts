import { sql } from 'kysely';
import { runMigrations } from '../database/public-api.ts';
import type { Database, Schema } from '../database/public-api.ts';

type Row = Record<string, unknown>;

/** Reads a table in batches, so that memory holds only one. */
export type TableReader = (table: string, rows: number) => AsyncIterable<Row[]>;

export interface Copy {
  /** The schema version of what is read. */
  readonly migrations: Schema;
  /** Whichever side is the backup file. Its schema says in what order the tables must come. */
  readonly file: Database;
  readonly read: TableReader;
}

const ROWS_PER_BATCH = 500;
/** A row of a table with bytes in it may be megabytes long. */
const FILES_PER_BATCH = 8;

/** Builds a schema in an empty database, and fills it. Pass a transaction. */
export async function copyInto(trx: Database, { migrations, file, read }: Copy): Promise<void> {
  await runMigrations(trx, migrations);
  const tables = await tablesInOrder(file);
  // Migrations leave first rows, such as counters, and the copy brings its own.
  for (const { name } of tables.toReversed())
    await sql`delete from ${sql.table(name)}`.execute(trx);
  const untyped = trx.withoutPlugins().$extendTables<Record<string, Row>>();
  for (const { name, batch } of tables) {
    for await (const rows of read(name, batch)) {
      if (rows.length > 0) await untyped.insertInto(name).values(rows).execute();
    }
  }
}

export function sqliteReader(db: Database): TableReader {
  return async function* (table, size) {
    const untyped = db.withoutPlugins().$extendTables<Record<string, Row>>();
    const rows: Row[] = [];
    for await (const row of untyped.selectFrom(table).selectAll().stream()) {
      if (rows.push(row) === size) yield rows.splice(0);
    }
    yield rows;
  };
}

/** Pass a transaction. */
export function postgresReader(trx: Database): TableReader {
  const plain = trx.withoutPlugins();
  return async function* (table, size) {
    await sql`declare copied cursor for select * from ${sql.table(table)}`.execute(plain);
    for (let count = size; count === size;) {
      const { rows } = await sql<Row>`fetch ${sql.lit(size)} from copied`.execute(plain);
      count = rows.length;
      yield rows;
    }
    await sql`close copied`.execute(plain);
  };
}

/** Each table comes after those that it refers to. */
async function tablesInOrder(file: Database): Promise<{ name: string; batch: number }[]> {
  const { rows: references } = await sql<{ child: string; parent: string }>`
    select tables.name as child, keys."table" as parent
    from sqlite_master as tables, pragma_foreign_key_list(tables.name) as keys`.execute(file);
  const depth = (name: string): number =>
    Math.max(
      0,
      ...references
        .filter(({ child, parent }) => child === name && parent !== name)
        .map(({ parent }) => depth(parent) + 1),
    );
  return (await file.introspection.getTables())
    .map(({ name, columns }) => ({
      name,
      batch: columns.some(({ dataType }) => dataType === 'bytea')
        ? FILES_PER_BATCH
        : ROWS_PER_BATCH,
    }))
    .sort((a, b) => depth(a.name) - depth(b.name));
}
