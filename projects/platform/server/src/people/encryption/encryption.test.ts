import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { serverFor, startTestServer, storedBytes } from '../../testing/public-api.ts';
import { openVault } from './vault.ts';

const dataFolder = await mkdtemp(join(tmpdir(), 'lemonmart-encryption-'));
const keyFile = join(dataFolder, 'encryption.key');
after(() => rm(dataFolder, { recursive: true }));

const first = await startTestServer({ dataFolder });
await first.as('editor').put('/me', {
  version: 1,
  name: { first: 'Plainly Stored' },
  dateOfBirth: '1987-06-05',
  address: { line1: '9 Hidden Lane', city: 'Cork', country: 'IE' },
  phones: [{ type: 'home', number: '202 555 0143' }],
});
const stored = await storedBytes(first.context);
await first.close();
const key = await readFile(keyFile, 'utf8');

it('keeps the date of birth, the address, the phones and the key out of the database', () => {
  assert.ok(stored.includes('Plainly Stored'));
  for (const secret of ['1987-06-05', 'Hidden Lane', '5550143', key.trim()]) {
    assert.equal(stored.includes(secret), false, secret);
  }
});

it('lets only its owner read the key', { skip: process.platform === 'win32' }, async () => {
  assert.equal((await stat(keyFile)).mode & 0o777, 0o600);
});

it('does not start with a key that is wrong or damaged', async () => {
  await writeFile(keyFile, randomBytes(32).toString('base64'));
  await assert.rejects(startTestServer({ dataFolder }), /key in .*encryption\.key is wrong/);
  await writeFile(keyFile, key.slice(0, 20));
  await assert.rejects(startTestServer({ dataFolder }), /is not 32 bytes in base64/);
});

it('does not start with the key missing, and makes no new one', async () => {
  await rm(keyFile);
  await assert.rejects(startTestServer({ dataFolder }), /encryption key is missing.*Restore/);
  assert.equal(existsSync(keyFile), false);
});

it('reads everything again once the key is back, from the environment too', async (t) => {
  const server = await serverFor({ dataFolder, encryptionKey: key }, t);
  assert.equal((await server.as('editor').get('/me')).body.address.line1, '9 Hidden Lane');

  const vault = await openVault(server.context);
  const sealed = await vault.seal('one row', 'text');
  assert.notEqual(await vault.seal('one row', 'text'), sealed);
  await assert.rejects(vault.open('another row', sealed), /moved/);
});
