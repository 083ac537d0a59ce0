import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { copyFile, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { it } from 'node:test';
import { schemaWith } from '../app/public-api.ts';
import { PLATFORM_RECORD } from '../database/public-api.ts';
import { serverFor, testPlace } from '../testing/public-api.ts';
import { backUp, restore } from './public-api.ts';

const MIGRATIONS = schemaWith([]);
const server = await serverFor({ demo: true });

const { settings } = server.context;
const root = dirname(settings.dataFolder);
const elsewhere = async (name) => ({ ...settings, ...(await testPlace(join(root, name))) });
const withMigration = (up) => ({
  [PLATFORM_RECORD]: { ...MIGRATIONS[PLATFORM_RECORD], '9999-later': { up } },
});
const file = join(root, 'backups', 'portal');
await server
  .as('editor')
  .put('/me', { version: 1, name: { first: 'A' }, dateOfBirth: '1987-06-05' });
await backUp(settings, MIGRATIONS, file);

it('writes one private file, with the key beside it and not in it', async () => {
  assert.deepEqual(await readdir(join(root, 'backups')), ['portal', 'portal.key']);
  const key = (await readFile(`${file}.key`, 'utf8')).trim();
  assert.equal((await readFile(file)).includes(key), false);
  for (const path of process.platform === 'win32' ? [] : [file, `${file}.key`]) {
    assert.equal((await stat(path)).mode & 0o777, 0o600);
  }
});

it('overwrites no backup, and makes none of data that is not there', async () => {
  await assert.rejects(backUp(settings, MIGRATIONS, file), /portal exists already/);
  const nowhere = await elsewhere('mistyped');
  await assert.rejects(backUp(nowhere, MIGRATIONS, join(root, 'empty')), /no data there/);
});

it('restores nothing over other data', async () => {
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
  await writeFile(other, 'id,name\n'.repeat(100));
  await assert.rejects(restore(target, MIGRATIONS, other), /damaged, or is not a backup/);
  await writeFile(other, whole.subarray(0, whole.length / 2));
  await assert.rejects(restore(target, MIGRATIONS, other), /damaged, or is not a backup/);
  await copyFile(file, other);
  await assert.rejects(restore(target, MIGRATIONS, other), /encryption key is missing/);
  const wrongKey = { ...target, encryptionKey: randomBytes(32).toString('base64') };
  await assert.rejects(restore(wrongKey, MIGRATIONS, file), /encryption key .* is wrong/);
  const newer = await elsewhere('newer');
  const later = withMigration(async () => undefined);
  await restore(newer, later, file);
  await backUp(newer, later, join(root, 'too-new'));
  await assert.rejects(restore(target, MIGRATIONS, join(root, 'too-new')), /from a newer release/);

  await restore(target, MIGRATIONS, file);
  const restored = await serverFor({ dataFolder: target.dataFolder, demo: true }, t);
  assert.equal((await restored.as('editor').get('/me')).body.dateOfBirth, '1987-06-05');
  for (const path of ['/users', '/roles', '/audit']) {
    const [was, is] = [await server.as('admin').get(path), await restored.as('admin').get(path)];
    assert.deepEqual([is.status, is.body], [200, was.body]);
  }
});

it('migrates a backup from an older release as it restores it', async () => {
  let found;
  const up = async (db) => void (found = await db.selectFrom('people').select('id').execute());
  await restore(await elsewhere('upgraded'), withMigration(up), file);
  assert.equal(found.length, 4);
});
