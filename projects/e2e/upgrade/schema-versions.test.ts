import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { sql } from 'kysely';
import { schemaWith } from '#server/app';
import { PLUGINS } from '../../plugins.ts';
import { appliedMigrations, connect, openDatabase, sqliteFile } from '#server/database';
import { TestBrowser } from '#server/testing';
import { testPlace } from '#server/testing';
import { startStoreServer } from '../../store/server/src/testing/store-server.ts';
import { restore } from '#server/backup';
import { FIXTURE_KEY, schemaFixtures } from './schema-fixtures.ts';

const root = await mkdtemp(join(tmpdir(), 'lemonmart-versions-'));
after(() => rm(root, { recursive: true }));
const fixtures = await schemaFixtures();

/** A data folder that holds the fixture as its SQLite database. */
async function unpack({ path }) {
  const place = { dataFolder: join(root, randomUUID()) };
  await mkdir(place.dataFolder);
  await writeFile(sqliteFile(place), gunzipSync(await readFile(path)));
  return place;
}

const namesIn = (schema) => Object.values(schema).flatMap(Object.keys).sort();

async function upgradedSchema(place) {
  const db = await openDatabase(place, schemaWith(PLUGINS));
  const { rows } =
    await sql`select name, sql from sqlite_master where tbl_name not like 'migrations_of_%' order by name`.execute(
      db,
    );
  await db.destroy();
  return rows;
}

it('has a fixture of the present schema version', async (t) => {
  const db = await connect(await unpack(fixtures.at(-1)));
  t.after(() => db.destroy());
  assert.deepEqual(
    namesIn(await appliedMigrations(db, schemaWith(PLUGINS))),
    namesIn(schemaWith(PLUGINS)),
    'Run: node projects/e2e/upgrade/schema-fixtures.ts',
  );
});

for (const fixture of fixtures) {
  it(`upgrades ${fixture.name} to the schema that a new store gets`, async () => {
    // A difference means that a released migration was changed. Add a new one instead.
    assert.deepEqual(
      await upgradedSchema(await unpack(fixture)),
      await upgradedSchema({ dataFolder: join(root, 'new') }),
    );
  });

  it(`serves the store in ${fixture.name}, and sells in it`, async (t) => {
    const place = await testPlace((await unpack(fixture)).dataFolder);
    const settings = { ...place, encryptionKey: FIXTURE_KEY, demo: true };
    if (place.databaseUrl) await restore(settings, schemaWith(PLUGINS), sqliteFile(place));
    const server = await startStoreServer(settings);
    t.after(() => server.close());
    const { access_token } = await new TestBrowser(server).signIn('manager@example.com');
    const manager = server.withToken(access_token);
    const read = async (path) => (await manager.get(path)).body;

    assert.equal((await read('/me')).address.city, 'Cork');
    assert.equal((await read('/refused-sales')).total, 1);
    assert.equal((await fetch(`${server.url}/remotes/sample/1.0.1/remoteEntry.js`)).status, 200);
    const last = await read(`/sales/${(await read('/sales')).items[0].id}`);
    assert.deepEqual([last.total, last.refundedTotal], [180, 90]);

    const [{ productId }] = last.lines;
    const before = await read(`/products/${productId}`);
    const sale = await manager.post('/sales', {
      id: randomUUID(),
      tillId: last.tillId,
      lines: [{ productId, quantity: 1000, unitPrice: 100 }],
      payments: [{ method: 'card', amount: 100 }],
      total: 100,
    });
    assert.equal(sale.body.number, last.number + 1);
    assert.equal((await read(`/products/${productId}`)).onHand, before.onHand - 1000);
  });
}
