import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { copyFile, mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { MIGRATIONS } from '../app/public-api.ts';
import { testPlace } from '../testing/test-database.ts';
import { startTestServer } from '../testing/test-server.ts';
import { backUp, restore } from './public-api.ts';

const root = await mkdtemp(join(tmpdir(), 'lemonmart-backup-'));
const server = await startTestServer({ demo: true });
after(() => server.close().then(() => rm(root, { recursive: true })));

const { settings } = server.context;
const elsewhere = async (name) => ({ ...settings, ...(await testPlace(join(root, name))) });
const file = join(root, 'backups', 'store');
await server
  .as('clerk')
  .put('/me', { version: 1, name: { first: 'A' }, dateOfBirth: '1987-06-05' });
await backUp(settings, MIGRATIONS, file);

it('writes one private file, with the key beside it and not in it', async () => {
  assert.deepEqual(await readdir(join(root, 'backups')), ['store', 'store.key']);
  const key = (await readFile(`${file}.key`, 'utf8')).trim();
  assert.equal((await readFile(file)).includes(key), false);
  for (const path of process.platform === 'win32' ? [] : [file, `${file}.key`]) {
    assert.equal((await stat(path)).mode & 0o777, 0o600);
  }
});

it('overwrites no backup, and makes none of a store that is not there', async () => {
  await assert.rejects(backUp(settings, MIGRATIONS, file), /store exists already/);
  const nowhere = await elsewhere('mistyped');
  await assert.rejects(backUp(nowhere, MIGRATIONS, join(root, 'empty')), /no store there/);
});

it('restores nothing over a store', async () => {
  await assert.rejects(
    restore(settings, MIGRATIONS, file),
    /is not empty\. Restore into a new one/,
  );
});

it('refuses a backup that is damaged, too new or without its key, and then takes a good one', async (t) => {
  const target = await elsewhere('restored');
  const other = join(root, 'other');
  const whole = await readFile(file);
  await assert.rejects(restore(target, MIGRATIONS, other), /no such file/);
  await writeFile(other, 'sku,name\n'.repeat(100));
  await assert.rejects(restore(target, MIGRATIONS, other), /damaged, or is not a backup/);
  await writeFile(other, whole.subarray(0, whole.length / 2));
  await assert.rejects(restore(target, MIGRATIONS, other), /damaged, or is not a backup/);
  await copyFile(file, other);
  await assert.rejects(restore(target, MIGRATIONS, other), /encryption key is missing/);
  const wrongKey = { ...target, encryptionKey: randomBytes(32).toString('base64') };
  await assert.rejects(restore(wrongKey, MIGRATIONS, file), /encryption key .* is wrong/);
  const fewer = Object.fromEntries(Object.entries(MIGRATIONS).slice(1));
  await assert.rejects(restore(target, fewer, file), /from a newer release/);

  await restore(target, MIGRATIONS, file);
  const restored = await startTestServer({ dataFolder: target.dataFolder, demo: true });
  t.after(() => restored.close());
  assert.equal((await restored.as('clerk').get('/me')).body.dateOfBirth, '1987-06-05');
  for (const path of ['/sales', '/products?search=milk', '/stock/summary', '/store']) {
    const [was, is] = [
      await server.as('manager').get(path),
      await restored.as('manager').get(path),
    ];
    assert.deepEqual([is.status, is.body], [200, was.body]);
  }
});

it('migrates a backup from an older release as it restores it', async () => {
  let found;
  const later = {
    up: async (db) => void (found = await db.selectFrom('people').select('id').execute()),
  };
  await restore(await elsewhere('upgraded'), { ...MIGRATIONS, '9999-later': later }, file);
  assert.equal(found.length, 4);
});
