import Sqlite from 'better-sqlite3';
import type { CompiledQuery, DatabaseConnection } from 'kysely';
import { Client } from 'pg';
import type { SaleInput } from '#store/contracts/sales';
import { EachRow } from '../../../platform/server/src/database/sqlite-dialect.ts';
import { saleDigest } from '../../../store/server/src/sales/recording/digest.ts';
import { writeSales } from '../../../store/server/src/sales/recording/write-sales.ts';
import { withData } from '../../cluster/staff.ts';
import type { BenchStore } from './bench-store.ts';
import { timed } from './rows.ts';

/** A checkout's statements, grouped as they share a round trip. */
type Checkout = CompiledQuery[][];

/** The statements of the next checkouts, as the server's own code makes them. None is kept. */
export function recordCheckouts(store: BenchStore, count: number): Promise<Checkout[]> {
  return withData(store.server.env, async ({ db }) => {
    const checkouts: Checkout[] = [];
    const tills = await db.selectFrom('tills').selectAll().where('closedAt', 'is', null).execute();
    const trx = await db.startTransaction().execute();
    const connection = await trx.getExecutor().provideConnection(async (held) => held);
    const stop = record(connection, () => checkouts.at(-1)!);
    while (checkouts.length < count) {
      const till = tills[checkouts.push([]) % tills.length]!;
      const input = store.nextSale(till.id) as SaleInput;
      const { cashierId: id, cashierName: name } = till;
      const seller = { id, name, anyDiscount: false, anyPrice: false };
      await writeSales(trx, [{ input, digest: saleDigest(input, id), seller }]);
    }
    stop();
    await trx.rollback().execute();
    return checkouts;
  });
}

function record(connection: DatabaseConnection, checkout: () => Checkout) {
  const execute = connection.executeQuery.bind(connection);
  let unanswered = 0;
  connection.executeQuery = <Row>(query: CompiledQuery) => {
    if (unanswered++ === 0) checkout().push([]);
    checkout().at(-1)!.push(query);
    return execute<Row>(query).finally(() => unanswered--);
  };
  return () => (connection.executeQuery = execute);
}

/** Runs each as a transaction, through the bare driver with prepared statements. Gives the ms. */
export function replay(store: BenchStore, checkouts: Checkout[]): Promise<number> {
  const url = store.server.env['DATABASE_URL'];
  return url ? onPostgres(url, checkouts) : onSqlite(store.file, checkouts);
}

async function onSqlite(file: string, checkouts: Checkout[]) {
  const db = new Sqlite(file);
  db.exec('pragma synchronous = full; pragma foreign_keys = on');
  const prepared = new Map(textsOf(checkouts).map((sql) => [sql, db.prepare(sql)]));
  const run = db.transaction((checkout: Checkout) => {
    for (const { sql, parameters } of checkout.flat()) {
      const statement = prepared.get(sql)!;
      const [first] = parameters;
      if (first instanceof EachRow) for (const row of first.rows) statement.run(...row);
      else if (statement.reader) statement.all(parameters);
      else statement.run(parameters);
    }
  });
  const ms = await timed(() => checkouts.forEach((checkout) => run.immediate(checkout)));
  db.close();
  return ms;
}

async function onPostgres(url: string, checkouts: Checkout[]) {
  const client = new Client({ connectionString: url, pipeline: true });
  await client.connect();
  const texts = textsOf(checkouts);
  const send = ({ sql, parameters }: CompiledQuery) =>
    client.query({ name: `${texts.indexOf(sql)}`, text: sql, values: [...parameters] });
  return timed(async () => {
    for (const checkout of checkouts) {
      await client.query('begin');
      for (const trip of checkout) await Promise.all(trip.map(send));
      await client.query('commit');
    }
  }).finally(() => client.end());
}

function textsOf(checkouts: Checkout[]) {
  return [...new Set(checkouts.flat(2).map(({ sql }) => sql))];
}
