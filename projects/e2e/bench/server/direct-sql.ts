import Sqlite from 'better-sqlite3';
import type { CompiledQuery, Kysely, KyselyPlugin } from 'kysely';
import { Client } from 'pg';
import type { SaleInput } from '#store/contracts/sales';
import { saleDigest } from '../../../store/server/src/sales/digest.ts';
import { writeSale } from '../../../store/server/src/sales/write-sale.ts';
import { withData } from '../../cluster/staff.ts';
import type { BenchStore } from './bench-store.ts';
import { timed } from './rows.ts';

type Checkout = CompiledQuery[];

/** The statements of the next checkouts, as the server's own code makes them. None is kept. */
export function recordCheckouts(store: BenchStore, count: number): Promise<Checkout[]> {
  return withData(store.server.env, async ({ db }) => {
    const checkouts: Checkout[] = [];
    const tills = await db.selectFrom('tills').selectAll().where('closedAt', 'is', null).execute();
    const trx = await db.startTransaction().execute();
    const recording = trx.withPlugin(recorder(db, (query) => checkouts.at(-1)!.push(query)));
    while (checkouts.length < count) {
      const till = tills[checkouts.push([]) % tills.length]!;
      const sale = store.nextSale(till.id) as SaleInput;
      const { cashierId: id, cashierName: name } = till;
      const seller = { id, name, anyDiscount: false, anyPrice: false };
      await writeSale(recording, sale, saleDigest(sale, id), seller);
    }
    await trx.rollback().execute();
    return checkouts;
  });
}

function recorder<T>(db: Kysely<T>, record: (query: CompiledQuery) => void): KyselyPlugin {
  return {
    transformQuery({ node, queryId }) {
      record(db.getExecutor().compileQuery(node, queryId));
      return node;
    },
    transformResult: async ({ result }) => result,
  };
}

/** Runs each as a transaction, through the bare driver with prepared statements. Gives the ms. */
export function replay(store: BenchStore, checkouts: Checkout[]): Promise<number> {
  const url = store.server.env['DATABASE_URL'];
  return url ? onPostgres(url, checkouts) : onSqlite(store.file, checkouts);
}

async function onSqlite(file: string, checkouts: Checkout[]) {
  const db = new Sqlite(file);
  db.exec('pragma synchronous = full; pragma foreign_keys = on');
  const texts = new Set(checkouts.flat().map(({ sql }) => sql));
  const prepared = new Map([...texts].map((sql) => [sql, db.prepare(sql)]));
  const run = db.transaction((checkout: Checkout) => {
    for (const { sql, parameters } of checkout) {
      const statement = prepared.get(sql)!;
      if (statement.reader) statement.all(parameters);
      else statement.run(parameters);
    }
  });
  const ms = await timed(() => checkouts.forEach((checkout) => run.immediate(checkout)));
  db.close();
  return ms;
}

async function onPostgres(url: string, checkouts: Checkout[]) {
  const client = new Client(url);
  await client.connect();
  const texts = [...new Set(checkouts.flat().map(({ sql }) => sql))];
  return timed(async () => {
    for (const checkout of checkouts) {
      await client.query('begin');
      for (const { sql, parameters } of checkout) {
        await client.query({ name: `${texts.indexOf(sql)}`, text: sql, values: [...parameters] });
      }
      await client.query('commit');
    }
  }).finally(() => client.end());
}
