import assert from 'node:assert/strict';
import { once } from 'node:events';
import { after, before, describe, it } from 'node:test';
import { SignJWT, UnsecuredJWT } from 'jose';
import { startTestProvider, startTestServer, TestBrowser } from '#server/testing';
import { ordersApi } from './orders-api.ts';

async function start(options) {
  const server = ordersApi(options).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/orders`;
  const get = (token) => fetch(url, { headers: token && { authorization: `Bearer ${token}` } });
  return { url, get, statusFor: async (token) => (await get(await token)).status };
}

describe('the example API, with the built-in provider', () => {
  let portal, api;
  const signIn = (role) => new TestBrowser(portal).signIn(`${role}@example.com`);

  before(async () => {
    const permissions = { buyer: ['orders:write'], author: ['articles:write'] };
    portal = await startTestServer({ demo: true, config: { permissions } });
    const issuer = `${portal.url}/oidc`;
    const audience = `${portal.url}/api/v1`;
    api = await start({ portal: portal.url, issuer, audience, jwksUrl: `${issuer}/jwks` });
  });
  after(() => portal.close());

  it("answers a buyer's access token, and not the ID token that came with it", async () => {
    const tokens = await signIn('buyer');
    const { id } = (await portal.withToken(tokens.access_token).get('/me')).body;
    assert.deepEqual(await (await api.get(tokens.access_token)).json(), { buyer: id, orders: [] });
    assert.equal(await api.statusFor(tokens.id_token), 401);
  });

  it('refuses another role, and a request with no token', async () => {
    assert.equal(await api.statusFor((await signIn('author')).access_token), 403);
    const { status, headers } = await api.get();
    assert.deepEqual([status, headers.get('www-authenticate')], [401, 'Bearer']);
  });

  it("lets the portal's pages send the token", async () => {
    const { status, headers } = await fetch(api.url, { method: 'OPTIONS' });
    assert.equal(status, 204);
    assert.equal(headers.get('access-control-allow-origin'), portal.url);
    assert.equal(headers.get('access-control-allow-headers'), 'authorization');
  });
});

describe('the example API, with an outside provider', () => {
  const buyer = { realm_access: { roles: ['buyer'] } };
  let provider, api;
  const startApi = () =>
    start({
      portal: 'https://portal.example.com',
      issuer: provider.url,
      audience: 'api',
      jwksUrl: provider.discovery.jwks_uri,
      rolesOf: (claims) => claims.realm_access?.roles,
    });

  before(async () => {
    provider = await startTestProvider('RS256');
    api = await startApi();
  });
  after(() => provider.close());

  it("reads the role from the provider's own claim", async () => {
    assert.equal(await api.statusFor(provider.sign(buyer)), 200);
    for (const claims of [{ roles: ['buyer'] }, { realm_access: { roles: 'not-a-buyer' } }]) {
      assert.equal(await api.statusFor(provider.sign(claims)), 403);
    }
  });

  it('refuses a token that is expired, or meant for another API, or not signed by it', async () => {
    for (const claims of [{ exp: 1 }, { exp: undefined }, { aud: 'other' }, { iss: 'other' }]) {
      assert.equal(await api.statusFor(provider.sign({ ...buyer, ...claims })), 401);
    }
    const claims = { ...buyer, iss: provider.url, aud: 'api', sub: 'a', exp: 9e9 };
    const unsigned = new UnsecuredJWT(claims).encode();
    const [header, , signature] = (await provider.sign()).split('.');
    for (const token of [
      'nonsense',
      unsigned,
      [header, unsigned.split('.')[1], signature].join('.'),
      new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(new Uint8Array(32)),
    ]) {
      assert.equal(await api.statusFor(token), 401);
    }
  });

  it('answers 503 while it cannot get the keys, and recovers', async () => {
    const fresh = await startApi();
    provider.down = true;
    assert.equal(await fresh.statusFor(provider.sign(buyer)), 503);
    provider.down = false;
    assert.equal(await fresh.statusFor(provider.sign(buyer)), 200);
  });
});
