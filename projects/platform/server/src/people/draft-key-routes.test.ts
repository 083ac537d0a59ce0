import assert from 'node:assert/strict';
import { it } from 'node:test';
import { withProvider } from '../identity/outside/testing/with-provider.ts';
import { serverFor } from '../testing/public-api.ts';
import { rotateEncryptionKey } from './encryption/rotate-key.ts';

const server = await serverFor();
const { dataFolder } = server.context.settings;

const keyOf = async (api, query = '') => (await api.get(`/me/draft-key${query}`)).body.key;

it('gives each user a key of their own, and nobody else one', async () => {
  const { body, headers } = await server.as('editor').get('/me/draft-key');
  assert.equal(Buffer.from(body.key, 'base64').length, 32);
  assert.equal(headers.get('cache-control'), 'no-store');
  assert.notEqual(await keyOf(server.as('admin')), body.key);
  assert.equal((await server.withToken().get('/me/draft-key')).status, 401);
});

it('gives the same key at another instance, after the encryption key was rotated', async (t) => {
  const before = await keyOf(server.as('editor'));
  await rotateEncryptionKey(server.context, async () => undefined);
  const other = await serverFor({ dataFolder }, t);
  assert.equal(await keyOf(other.as('editor')), before);
});

it("gives a deposit's key again only to its owner, with an outside provider too", async (t) => {
  const { as } = await withProvider(t);
  const [ann, bob] = [await as({ sub: 'ann' }), await as({ sub: 'bob' })];
  const deposit = async () => (await ann.post('/me/draft-key/deposits', { subject: 'bob' })).body;
  const { key, deposit: id } = await deposit();
  assert.equal(await keyOf(bob, `?deposit=${id}`), key);
  for (const other of [
    await keyOf(ann, `?deposit=${id}`),
    await keyOf(bob),
    (await deposit()).key,
  ]) {
    assert.notEqual(other, key);
  }
});
