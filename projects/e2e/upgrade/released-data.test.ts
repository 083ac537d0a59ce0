import assert from 'node:assert/strict';
import { randomBytes, randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { sql } from 'kysely';
import { Client } from 'pg';
import { openContext, schemaWith } from '#server/app';
import { backUp, restore } from '#server/backup';
import { connect, sqliteFile } from '#server/database';
import { rotateSigningKey } from '#server/identity';
import { rotateEncryptionKey } from '#server/people';
import { TestBrowser, testPlace } from '#server/testing';
import { settingsFrom } from '../../platform/cli/src/settings/public-api.ts';
import { PLUGINS } from '../../plugins.ts';
import { startStoreServer } from '../../store/server/src/testing/store-server.ts';
import { FIXTURE_KEY } from './schema-fixtures.ts';

const root = await mkdtemp(join(tmpdir(), 'lemonmart-released-'));
after(() => rm(root, { recursive: true }));

const unpack = async (file) => gunzipSync(await readFile(join(import.meta.dirname, file)));
const emptyPlace = async () => ({
  ...(await testPlace(join(root, randomUUID()))),
  encryptionKey: FIXTURE_KEY,
  demo: true,
});

/** The demo store as 969d3e3 wrote it, in the database under test. */
async function releasedData() {
  const place = await emptyPlace();
  await mkdir(place.dataFolder);
  if (place.databaseUrl) {
    const client = new Client(place.databaseUrl);
    await client.connect();
    await client.query(String(await unpack('969d3e3/postgres.sql.gz')));
    await client.end();
  } else {
    await writeFile(sqliteFile(place), await unpack('fixtures/schema-001.sqlite.gz'));
  }
  return place;
}

/** Every row of these tables, or of all, as sorted text. */
async function rowsAt(place, names?) {
  const db = await connect(place);
  const rows = {};
  for (const name of names ?? (await db.introspection.getTables()).map((table) => table.name)) {
    const result = await sql`select * from ${sql.table(name)}`.execute(db);
    rows[name] = result.rows.map((row) => JSON.stringify(row)).sort();
  }
  await db.destroy();
  return rows;
}

async function storeRowsAt(place) {
  const platform = await emptyPlace();
  await (await startStoreServer({ ...platform, config: { plugins: [] } })).close();
  const own = Object.keys(await rowsAt(platform));
  const rows = Object.entries(await rowsAt(place)).filter(([name]) => !own.includes(name));
  return Object.fromEntries(rows);
}

async function expectStore(place) {
  const server = await startStoreServer(place);
  try {
    const { access_token } = await new TestBrowser(server).signIn('manager@example.com');
    const manager = server.withToken(access_token);
    const read = async (path) => (await manager.get(path)).body;
    assert.equal((await read('/me')).address.city, 'Cork');
    const last = await read(`/sales/${(await read('/sales')).items[0].id}`);
    assert.deepEqual([last.total, last.refundedTotal], [180, 90]);
    assert.equal((await fetch(`${server.url}/remotes/sample/1.0.1/remoteEntry.js`)).status, 200);
    for (const granted of Object.values(server.context.settings.permissions)) {
      assert.ok(!granted.includes('remotes:release'), 'an upgrade gives nobody a new right');
    }
  } finally {
    await server.close();
  }
}

it('opens what 969d3e3 wrote', async () => {
  await expectStore(await releasedData());
});

it('counts a card refund that 969d3e3 wrote at the till that its maker had open', async () => {
  const place = await releasedData();
  const db = await connect(place);
  await sql`update refunds set method = 'card', till_id = null`.execute(db);
  await db.destroy();
  const server = await startStoreServer(place);
  const { body } = await server.as('manager').get('/tills/current');
  await server.close();
  assert.deepEqual([body.till.cardRefunds, body.till.expectedCard], [90, -90]);
});

it('rotates the keys of what 969d3e3 wrote, which then opens with the new key alone', async () => {
  const place = await releasedData();
  const key = randomBytes(32).toString('base64');
  const settings = { ...settingsFrom({}), ...place, encryptionKey: `${FIXTURE_KEY},${key}` };
  const context = await openContext(settings);
  const { resealed, unreadable } = await rotateEncryptionKey(context, async () => undefined);
  await rotateSigningKey(context, { delaySeconds: 0, revoke: true });
  await context.db.destroy();
  assert.deepEqual([resealed > 0, unreadable], [true, 0]);
  await expectStore({ ...place, encryptionKey: key });
});

it('loses nothing while the store is off, nor does a backup made meanwhile', async () => {
  const place = await releasedData();
  const before = await storeRowsAt(place);
  assert.ok(before['sales'].length > 100 && before['products'].length > 100);

  const portal = await startStoreServer({ ...place, config: { plugins: [] } });
  const file = join(root, 'while-off.sqlite');
  try {
    assert.equal((await portal.as('manager').get('/me')).status, 200);
    assert.equal((await portal.as('manager').get('/products')).status, 404);
    await backUp(portal.context.settings, schemaWith(PLUGINS), file);
  } finally {
    await portal.close();
  }

  const copy = await emptyPlace();
  await restore(copy, schemaWith(PLUGINS), file);
  for (const each of [place, copy]) {
    // A restore also upgrades, which adds columns.
    for (const [table, rows] of Object.entries(await rowsAt(each, Object.keys(before)))) {
      const columns = Object.keys(JSON.parse(before[table][0] ?? '{}'));
      const released = rows.map((row) => JSON.stringify(JSON.parse(row), columns));
      assert.deepEqual(released.sort(), before[table]);
    }
    await expectStore(each);
  }
});

it('adds the store to a portal that began without it', async (t) => {
  const place = await emptyPlace();
  await (await startStoreServer({ ...place, config: { plugins: [] } })).close();
  const server = await startStoreServer(place);
  t.after(() => server.close());
  assert.ok((await server.as('manager').get('/products')).body.total > 100);
});
