import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { sql } from 'kysely';
import { storedBytes, testPlace } from '../testing/public-api.ts';
import { insertRows } from './bulk-writes.ts';
import { PLATFORM_RECORD } from './migrate.ts';
import { connect, openDatabase } from './open-database.ts';
import { sharingTransactions } from './shared-transaction.ts';
import { executeTogether } from './transactions.ts';

const root = await mkdtemp(join(tmpdir(), 'lemonmart-database-'));
after(() => rm(root, { recursive: true }));

const table = (name) => ({
  up: (db) =>
    db.schema.createTable(name).addColumn('word', 'text').addColumn('size', 'integer').execute(),
});

const only = (migrations) => ({ [PLATFORM_RECORD]: migrations });

async function withWords(t, name) {
  const place = await testPlace(join(root, name));
  const db = await openDatabase(place, only({ '0101': table('words') }));
  t.after(() => db.destroy());
  return db;
}

async function asItIs(place, read) {
  const db = await connect(place);
  return read(db).finally(() => db.destroy());
}

it('refuses a database from a newer release, and leaves it untouched', async () => {
  const place = await testPlace(join(root, 'newer'));
  await (
    await openDatabase(place, only({ '0101': table('one'), '0103': table('three') }))
  ).destroy();
  const contents = () => asItIs(place, (db) => storedBytes({ db, settings: place }));
  const before = await contents();

  await assert.rejects(
    openDatabase(place, only({ '0101': table('one'), '0102': table('two') })),
    /was left as it was\. It is from a newer release of LemonMart: this one does not know 0103\./,
  );
  assert.ok((await contents()).equals(before));
});

it('names a PostgreSQL that hangs up, and not its password', async (t) => {
  const rude = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  t.after(() => rude.close());
  await once(rude, 'listening');
  const databaseUrl = `postgres://portal:secret@127.0.0.1:${rude.address().port}/portal`;
  await assert.rejects(
    openDatabase({ dataFolder: root, databaseUrl }, only({ '0101': table('one') })),
    /^Error: The database in postgres:\/\/127\.0\.0\.1:\d+\/portal cannot be used(?!.*secret)/,
  );
});

it('keeps nothing of an upgrade that fails half way, and names the cause', async () => {
  const place = await testPlace(join(root, 'failing'));
  const again = only({ '0101': table('one'), '0102': table('one') });
  await assert.rejects(openDatabase(place, again), /left as it was\..*"one" already exists/);
  assert.deepEqual(await asItIs(place, (db) => db.introspection.getTables()), []);
});

it('sorts text by its bytes, holds 53-bit integers, and gives totals as numbers', async (t) => {
  const db = await withWords(t, 'alike');
  const rows = ['b', 'é', 'a b', 'Z', 'ab'].map((word) => ({ word, size: 2 ** 50 }));
  await db.insertInto('words').values(rows).execute();

  const sorted = await db.selectFrom('words').select('word').orderBy('word').execute();
  assert.deepEqual(
    sorted.map(({ word }) => word),
    ['Z', 'a b', 'ab', 'b', 'é'],
  );
  const totals = await sql`select count(*) as words, sum(size) as size from words`.execute(db);
  assert.deepEqual(totals.rows, [{ words: 5, size: 5 * 2 ** 50 }]);
  await assert.doesNotReject(db.selectFrom('words').selectAll().where('word', '=', '\0').execute());
});

it('lets one transaction at a time have a row that is locked, so that none loses a write', async (t) => {
  const db = await withWords(t, 'turns');
  await db.insertInto('words').values({ size: 0 }).execute();
  const read = (from) =>
    from.selectFrom('words').select('size').forNoKeyUpdate().executeTakeFirstOrThrow();
  const readThenWrite = async (trx) => {
    const { size } = await read(trx);
    await trx
      .updateTable('words')
      .set({ size: size + 1 })
      .execute();
  };

  await Promise.all(Array.from({ length: 30 }, () => db.transaction().execute(readThenWrite)));
  assert.deepEqual(await read(db), { size: 30 });
});

it('commits waiting work together, and undoes only the work that fails', async (t) => {
  const db = await withWords(t, 'shared');
  const addAll = sharingTransactions(async (trx, words) => {
    const rows = words.map((word) => ({ word }));
    await executeTogether(trx, insertRows(trx, 'words', rows));
    if (words.includes('bad')) throw new Error('Refused.');
    return words.map(() => trx);
  });
  const add = (word) => addAll(db, word);

  assert.equal(new Set(await Promise.all(['a', 'b'].map(add))).size, 1);
  const outcomes = await Promise.allSettled(['c', 'bad', 'd'].map(add));
  assert.deepEqual(
    outcomes.map(({ reason }) => reason?.message),
    [undefined, 'Refused.', undefined],
  );
  const stored = await db.selectFrom('words').select('word').orderBy('word').execute();
  assert.deepEqual(
    stored.map(({ word }) => word),
    ['a', 'b', 'c', 'd'],
  );
});
