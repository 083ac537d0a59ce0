import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { appendFile, copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { it } from 'node:test';
import { sql } from 'kysely';
import { openContext, schemaWith } from '../../app/public-api.ts';
import { backUp, restore } from '../../backup/public-api.ts';
import {
  instancesFor,
  TEST_POSTGRES,
  TestBrowser,
  testPlace,
  untilBlocked,
} from '../../testing/public-api.ts';
import { ENCRYPTED_COLUMNS } from './encrypted-columns.ts';
import { keyFrom, loadEncryptionKeys } from './encryption-key.ts';
import { checkForRotation } from './follow-rotations.ts';
import { rotateEncryptionKey } from './rotate-key.ts';
import { openWith } from './sealing.ts';
import { keptSecret } from './secrets.ts';
import { openVault } from './vault.ts';

const BORN = '1987-06-05';
const newKey = () => randomBytes(32).toString('base64');

/** Servers on one database, and the command as a process of its own would run it. */
async function site(t) {
  const { root, running, start, stop } = await instancesFor(t);
  let settings;
  const serversCheck = () =>
    Promise.all([...running].map(({ context }) => checkForRotation(context)));
  return {
    root,
    keyFile: join(root, 'data', 'encryption.key'),
    stop,
    serversCheck,
    async start(options = {}) {
      const server = await start(options);
      settings ??= server.context.settings;
      return server;
    },
    async rotate(changes = {}, wait: () => Promise<unknown> = serversCheck) {
      const context = await openContext({ ...settings, ...changes });
      return rotateEncryptionKey(context, wait).finally(() => context.db.destroy());
    },
  };
}

async function saveBirthday(server, dateOfBirth = BORN) {
  const { version } = (await server.as('editor').get('/me')).body;
  const saved = await server
    .as('editor')
    .put('/me', { version, name: { first: 'A' }, dateOfBirth });
  assert.equal(saved.status, 200);
}

const birthday = async (server) => (await server.as('editor').get('/me')).body.dateOfBirth;

async function countOpenedBy(key: string, { context }) {
  let count = 0;
  for (const { table, column } of ENCRYPTED_COLUMNS) {
    const { rows } = await sql<{ value: string }>`
      select ${sql.ref(column)} as value from ${sql.table(table)}
      where ${sql.ref(column)} is not null`.execute(context.db);
    const keys = [keyFrom(Buffer.from(key, 'base64'))];
    for (const { value } of rows) if (await openWith(keys, value)) count++;
  }
  return count;
}

const cutOffAtWait = (number: number, otherwise) => async () =>
  --number === 0 ? Promise.reject(new Error('cut off')) : otherwise();

it('rotates under two running instances, signs nobody out, and leaves the old key nothing', async (t) => {
  const { start, rotate, keyFile } = await site(t);
  const [one, other] = [await start(), await start()];
  const oldKey = await readFile(keyFile, 'utf8');
  const browser = new TestBrowser(one);
  const tokens = await browser.signIn('author@example.com');
  await saveBirthday(one);
  // More than one batch.
  const vault = await openVault(one.context);
  const names = Array.from({ length: 450 }, (_, index) => `filler-${index}`);
  const rows = names.map(async (name) => ({ name, sealed: await vault.seal(name, name) }));
  await one.context.db
    .insertInto('secrets')
    .values(await Promise.all(rows))
    .execute();
  assert.ok((await countOpenedBy(oldKey, one)) > 450);

  const { resumed, unreadable } = await rotate();

  assert.deepEqual([resumed, unreadable], [false, 0]);
  browser.address = other.url;
  assert.equal((await other.withToken(tokens.access_token).get('/me')).status, 200);
  assert.ok((await browser.refresh(tokens)).access_token);
  assert.ok((await browser.authorize()).url.searchParams.has('code'));
  assert.equal(await birthday(other), BORN);
  await saveBirthday(other, '1990-01-02');
  assert.equal(await birthday(one), '1990-01-02');
  assert.equal(await keptSecret(other.context, 'filler-449', () => 'lost'), 'filler-449');
  assert.equal(await countOpenedBy(oldKey, one), 0);
  await assert.rejects(start({ encryptionKey: oldKey }), /is wrong.*whose id is \w{12}/);
  const { items } = (await one.as('admin').get('/audit')).body;
  assert.equal(items.filter(({ action }) => action === 'key.rotated').length, 1);
});

it('loses nothing to a server that has not noticed, and moves its writes in the next run', async (t) => {
  const { start, rotate, keyFile } = await site(t);
  const stalled = await start();
  const oldKey = await readFile(keyFile, 'utf8');
  await saveBirthday(stalled);
  const { keyId } = await rotate({}, async () => undefined);

  assert.equal(await birthday(stalled), BORN);
  await saveBirthday(stalled, '1990-01-02');
  const again = await rotate();
  assert.deepEqual([again.keyId, again.resumed], [keyId, true]);
  assert.equal(await birthday(stalled), '1990-01-02');
  assert.equal(await countOpenedBy(oldKey, stalled), 0);
});

it('goes on after a cut before the switch or after it, when the new key alone opens everything', async (t) => {
  const { start, rotate, keyFile, serversCheck } = await site(t);
  const server = await start();
  await saveBirthday(server);

  await assert.rejects(rotate({}, cutOffAtWait(1, serversCheck)), /cut off/);
  assert.equal(await birthday(await start()), BORN);
  await assert.rejects(rotate({}, cutOffAtWait(2, serversCheck)), /cut off/);
  const [oldKey, key, ...more] = (await readFile(keyFile, 'utf8')).trim().split('\n');
  assert.deepEqual(more, []);
  assert.ok((await countOpenedBy(oldKey!, server)) > 0);
  assert.equal(await birthday(await start({ encryptionKey: key })), BORN);

  assert.equal((await rotate()).resumed, true);
  assert.equal(await countOpenedBy(oldKey!, server), 0);
  assert.equal(await birthday(server), BORN);
});

it('takes a new key from the environment, once every running server has it', async (t) => {
  const { start, stop, rotate } = await site(t);
  const [oldKey, key] = [newKey(), newKey()];
  const both = { encryptionKey: `${oldKey},${key}` };
  const behind = await start({ encryptionKey: oldKey });
  await saveBirthday(behind);
  await assert.rejects(rotate(), /LEMONMART_ENCRYPTION_KEY lists no newer one.*after a comma/);

  const restarted = await start(both);
  await assert.rejects(rotate(both), /not rotated: a running server has no key \w+ in LEMONMART_/);
  await saveBirthday(restarted);
  assert.equal(await birthday(behind), BORN);

  await stop(behind);
  await rotate(both);
  assert.equal(await birthday(restarted), BORN);
  assert.equal(await countOpenedBy(oldKey, restarted), 0);
  assert.equal(await birthday(await start({ encryptionKey: key })), BORN);
  await assert.rejects(rotate({ encryptionKey: `${key},${oldKey}` }), /lists no newer one/);
});

it("waits for an instance's own copy of the key file, which it reads with no restart", async (t) => {
  const { start, rotate, root, keyFile } = await site(t);
  await saveBirthday(await start());
  const copy = join(root, 'copy.key');
  await copyFile(keyFile, copy);
  const other = await start({ keyFile: copy });
  await assert.rejects(rotate({ keyFile: copy }), /copy\.key lists no newer one/);
  await assert.rejects(rotate(), /has no key \w+ in .*copy\.key on /);
  await copyFile(keyFile, copy);
  await rotate();
  assert.equal(await birthday(other), BORN);
});

it('lets one of two commands at once rotate, and stops the other', async (t) => {
  const { start, rotate, serversCheck } = await site(t);
  const server = await start();
  await saveBirthday(server);
  await assert.rejects(
    rotate({}, () => rotate()),
    /Another command is rotating/,
  );
  await serversCheck();
  assert.equal(await birthday(await start()), BORN);
});

const sideBySide = { skip: !TEST_POSTGRES && 'SQLite has one writer at a time' };

it('does not deadlock with a request that locks rows in another order', sideBySide, async (t) => {
  const { start, rotate } = await site(t);
  const { context } = await start();
  for (const name of ['a', 'b']) await keptSecret(context, name, () => name);
  const { rotation } = await context.db.transaction().execute(async (trx) => {
    const lock = (name) =>
      trx.selectFrom('secrets').select('name').where('name', '=', name).forUpdate().execute();
    await lock('b');
    const rotation = rotate();
    await untilBlocked(context.db, rotation);
    await lock('a');
    return { rotation };
  });
  assert.equal((await rotation).unreadable, 0);
});

it('leaves a damaged value as it is, and counts it', async (t) => {
  const { start, rotate } = await site(t);
  const { db } = (await start()).context;
  await db.insertInto('secrets').values({ name: 'damaged', sealed: 'not a JWE' }).execute();
  assert.equal((await rotate()).unreadable, 1);
  const kept = await db.selectFrom('secrets').selectAll().where('name', '=', 'damaged').execute();
  assert.equal(kept[0]?.sealed, 'not a JWE');
});

it('restores a backup from before a rotation, with the key beside it or the present key file', async (t) => {
  const { start, rotate, root, keyFile } = await site(t);
  const server = await start();
  const { settings } = server.context;
  await saveBirthday(server);
  const file = join(root, 'backup');
  await backUp(settings, schemaWith([]), file);
  await rotate();

  for (const [name, key] of Object.entries({ beside: {}, present: { keyFile } })) {
    const place = await testPlace(join(root, name));
    await restore({ ...settings, ...place, ...key }, schemaWith([]), file);
    assert.equal(await birthday(await start({ ...place, ...key })), BORN);
  }
});

it('reads keys between quotes and comments, and refuses a damaged one among them', async (t) => {
  const keyFile = join((await site(t)).root, 'keys');
  await writeFile(keyFile, `"${newKey()}"\r\n# since March\n${newKey()} # the present one\n`);
  assert.equal((await loadEncryptionKeys({ keyFile } as never)).length, 2);
  await appendFile(keyFile, newKey().slice(0, 20));
  await assert.rejects(loadEncryptionKeys({ keyFile } as never), /is not 32 bytes/);
});
