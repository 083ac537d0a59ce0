import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { it } from 'node:test';
import { serverFor } from '#server/testing';
import { runCommand } from '../testing/run-command.ts';

const encryptionKey = randomBytes(32).toString('base64');
const server = await serverFor({ encryptionKey });
const { dataFolder, databaseUrl } = server.context.settings;
Object.assign(process.env, {
  LEMONMART_ENCRYPTION_KEY: encryptionKey,
  ...(databaseUrl && { DATABASE_URL: databaseUrl }),
});
const key = (...args: string[]) => runCommand('key', ...args, '--data', dataFolder);

it('says how to supply a new key when the environment holds only the present one', async () => {
  const { exitCode, stderr } = await key('rotate-encryption');
  assert.equal(exitCode, 1);
  assert.match(stderr, /openssl rand -base64 32.*after a comma/);
});

it('has a new signing key wait a minute, and refuses a delay that instances could miss', async () => {
  const { signsFrom } = JSON.parse((await key('rotate-signing', '--json')).stdout);
  assert.equal(Math.round((Date.parse(signsFrom) - Date.now()) / 60_000), 1);
  const { exitCode, stderr } = await key('rotate-signing', '--delay', '0');
  assert.equal(exitCode, 2);
  assert.match(stderr, /whole number from 5/);
});
