import assert from 'node:assert/strict';
import { join } from 'node:path';
import { it } from 'node:test';
import { sql } from 'kysely';
import { TestBrowser } from '#server/testing';
import { NO_POSTGRES, PostgresCluster } from '../../tooling/src/suites/postgres-cluster.ts';
import { temporaryFolder } from '../../platform/cli/src/testing/temporary-folder.ts';
import { lemonmart, startInstance } from './instance.ts';
import { withData } from './staff.ts';
import { Trade } from './trade.ts';

/** Every row of every table, in an order that neither database has a say in. */
function contents(env) {
  return withData(env, async ({ db }) => {
    const tables = {};
    for (const { name } of await db.introspection.getTables()) {
      const { rows } = await sql`select * from ${sql.table(name)}`.execute(db);
      tables[name] = rows.map((row) => JSON.stringify(row)).sort();
    }
    return tables;
  });
}

/** A backup made amid checkouts holds those before it, and no part of any that came after. */
async function backUpAmidTrade(t, server, file, target) {
  const trade = await Trade.begin(t, server.env, server.url);
  await trade.more(20);
  const earlier = trade.acknowledged.size;
  await lemonmart(server.env, 'backup', file);
  await trade.end(/^$/);
  await lemonmart(target, 'restore', file);

  const { last } = await withData(target, ({ db }) =>
    db.selectFrom('receiptCounter').select('lastNumber as last').executeTakeFirstOrThrow(),
  );
  for (const [id, number] of trade.acknowledged) if (number > last) trade.acknowledged.delete(id);
  assert.ok(trade.acknowledged.size >= earlier);
  await trade.expectNothingLost(target);
}

it('carries a store that is trading to PostgreSQL, and back', { skip: NO_POSTGRES }, async (t) => {
  const [postgres, before] = await Promise.all([PostgresCluster.start(), startInstance()]);
  t.after(() => Promise.all([before.close(), postgres.close()]));
  const folder = temporaryFolder(t);
  const onSqlite = (name) => ({ ...before.env, LEMONMART_DATA: join(folder, name) });
  const onPostgres = { ...onSqlite('moved'), DATABASE_URL: postgres.url };
  const browser = new TestBrowser(before.url);
  const tokens = await browser.signIn('cashier@example.com');
  const file = {
    hash: 'all-bytes',
    content: Buffer.from(Array.from({ length: 256 }, (_, n) => n)),
  };
  await withData(before.env, ({ db }) => db.insertInto('remoteFiles').values(file).execute());

  await backUpAmidTrade(t, before, join(folder, 'first'), onPostgres);
  await before.stop();
  await lemonmart(onSqlite('copy'), 'restore', join(folder, 'first'));
  assert.deepEqual(await contents(onPostgres), await contents(onSqlite('copy')));

  const after = await startInstance(onPostgres);
  t.after(() => after.close());
  assert.ok((await browser.refresh(tokens)).access_token, 'A sign-in outlives the move.');
  await backUpAmidTrade(t, after, join(folder, 'second'), onSqlite('back'));
});
