import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { signAccessToken } from '../../testing/public-api.ts';
import { withProvider } from './testing/with-provider.ts';

const now = () => Math.floor(Date.now() / 1000);

it('turns the built-in provider off, with its pages and its tokens', async (t) => {
  const { server, status } = await withProvider(t);
  for (const path of [
    '/oidc/.well-known/openid-configuration',
    '/oidc/jwks',
    '/account/password',
  ]) {
    assert.equal((await fetch(server.url + path)).status, 404, path);
  }
  assert.equal(await status(signAccessToken(server.context, 'demo-admin')), 401);
});

it('verifies signature, algorithm, issuer, audience and expiry', async (t) => {
  const { provider, status } = await withProvider(t);
  const good = await provider.sign();
  assert.equal(await status(good), 200);
  assert.equal(await status(provider.sign({ aud: ['other', 'api'] })), 200);
  const secret = Buffer.from(JSON.stringify(provider.keys[0]));
  const bad = {
    signature: good.replace(/[^.]+$/, (await provider.sign({ sub: 'other' })).split('.')[2]),
    unsigned: new UnsecuredJWT(decodeJwt(good)).encode(),
    symmetric: new SignJWT(decodeJwt(good)).setProtectedHeader({ alg: 'HS256' }).sign(secret),
    issuer: provider.sign({ iss: `${provider.url}/` }),
    audience: provider.sign({ aud: 'other' }),
    expired: provider.sign({ exp: now() - 10 }),
    endless: provider.sign({ exp: undefined }),
    nobody: provider.sign({ sub: undefined }),
    idToken: provider.sign({ at_hash: 'abc' }),
    keycloakIdToken: provider.sign({ typ: 'ID' }),
    opaque: 'in-memory',
  };
  for (const [name, token] of Object.entries(bad)) assert.equal(await status(token), 401, name);
});

it("checks Cognito's tokens by client_id, and refuses its ID tokens", async (t) => {
  const { provider, as, status } = await withProvider(t, {
    preset: 'cognito',
    audience: undefined,
  });
  const claims = {
    aud: undefined,
    client_id: 'shell',
    token_use: 'access',
    'cognito:groups': ['editor'],
  };
  assert.deepEqual((await (await as(claims)).get('/me')).body.roles, ['editor']);
  assert.equal(await status(provider.sign({ ...claims, client_id: 'other' })), 401);
  assert.equal(await status(provider.sign({ ...claims, token_use: 'id' })), 401);
});

describe('keys', { concurrency: true }, () => {
  it('follow a rotation at once, with one request for many tokens', async (t) => {
    const { provider, status } = await withProvider(t);
    const old = await provider.sign();
    assert.equal(await status(old), 200);
    provider.keys = [];
    await provider.rotate();
    const fresh = await provider.sign();
    assert.deepEqual(await Promise.all([1, 2, 3].map(() => status(fresh))), [200, 200, 200]);
    assert.equal(provider.timesAsked('/keys'), 2);
    assert.equal(await status(old), 401);
  });

  it('follow a rotation of keys that have no id', async (t) => {
    const { provider, status } = await withProvider(t);
    await provider.rotate({});
    assert.equal(await status(provider.sign()), 200);
    await provider.rotate({});
    assert.equal(await status(provider.sign()), 200);
  });

  it('give 503, not 401, while they cannot be had, and recover with no help', async (t) => {
    const { provider, as, status } = await withProvider(t);
    provider.down = true;
    const { body } = await (await as()).get('/me');
    assert.deepEqual([body.status, body.code], [503, 'provider-unavailable']);
    assert.equal(await status('plainly-no-token'), 401);
    provider.down = false;
    assert.equal(await status(provider.sign()), 200);
  });

  it('are not taken from a provider that calls itself something else', async (t) => {
    const { provider, status } = await withProvider(t);
    provider.discovery.issuer = `${provider.url}/`;
    assert.equal(await status(provider.sign()), 503);
  });
});

it('keeps working on cached keys while the provider is down, for a day', async (t) => {
  const { provider, status } = await withProvider(t);
  const token = await provider.sign({ exp: now() + 100 * 3600 });
  assert.equal(await status(token), 200);
  provider.down = true;
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 23 * 3_600_000 });
  assert.equal(await status(token), 200);
  await provider.rotate();
  assert.equal(await status(provider.sign()), 503);
  assert.equal(await status(token), 200);
  t.mock.timers.tick(2 * 3_600_000);
  assert.equal(await status(token), 503);
});

it('drops a withdrawn key once its copy is ten minutes old', { timeout: 60_000 }, async (t) => {
  const { provider, status } = await withProvider(t);
  const token = await provider.sign();
  assert.equal(await status(token), 200);
  provider.keys = [];
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 11 * 60_000 });
  while ((await status(token)) === 200) await setTimeout(50);
  assert.equal(await status(token), 401);
});

it('reads roles from userinfo when told to, once for each token', async (t) => {
  const roles = { from: 'userinfo', claim: 'org.groups', map: { Staff: 'author' } };
  const { provider, as, status } = await withProvider(t, { roles });
  provider.answers['/userinfo'] = () => ({
    sub: 'subject-1',
    org: { groups: ['Staff', 'admin'] },
  });
  const person = await as({ org: { groups: [] } });
  assert.deepEqual((await person.get('/me')).body.roles, ['author']);
  assert.equal((await person.get('/users')).status, 403);
  assert.equal(provider.timesAsked('/userinfo'), 1);

  assert.equal(await status(provider.sign({ sub: 'someone-else' })), 401);
  provider.answers['/userinfo'] = () => 500;
  assert.equal(await status(provider.sign()), 503);
  provider.answers['/userinfo'] = () => 401;
  assert.equal(await status(provider.sign()), 401);
});

it("seeks the ID token's roles in the access token, and then in userinfo", async (t) => {
  const { provider, as } = await withProvider(t, { roles: { from: 'id-token' } });
  provider.answers['/userinfo'] = () => ({ sub: 'subject-1', roles: 'editor' });
  assert.deepEqual((await (await as()).get('/me')).body.roles, ['editor']);
  assert.deepEqual((await (await as({ roles: 'author' })).get('/me')).body.roles, ['author']);
});

it('introspects opaque tokens as its own client, and holds them to its audience', async (t) => {
  const introspection = { clientId: 'api', clientSecret: 'a:secret é' };
  const { provider, server, status } = await withProvider(t, {}, { introspection });
  const active = {
    active: true,
    token_type: 'Bearer',
    sub: 'subject-1',
    aud: 'api',
    roles: ['editor'],
    exp: now() + 3600,
  };
  const known = {
    good: active,
    ours: { ...active, aud: undefined, client_id: 'shell' },
    theirs: { ...active, aud: undefined, client_id: 'other' },
    elsewhere: { ...active, aud: 'other', client_id: 'shell' },
    foreign: { ...active, iss: 'other' },
    expired: { ...active, exp: now() - 1 },
    refresh: { ...active, token_type: 'refresh_token' },
    outage: 500,
  };
  provider.answers['/introspect'] = ({ form, headers }) =>
    headers.authorization === `Basic ${btoa('api:a%3Asecret%20%C3%A9')}`
      ? (known[form.get('token')] ?? { active: false })
      : 401;

  assert.deepEqual((await server.withToken('good').get('/me')).body.roles, ['editor']);
  assert.equal(await status('good'), 200);
  assert.equal(await status(provider.sign()), 200);
  assert.equal(await status('lmd_a-revoked-deploy-token'), 401);
  assert.equal(provider.timesAsked('/introspect'), 1);
  assert.equal(await status('ours'), 200);
  for (const token of ['theirs', 'elsewhere', 'foreign', 'expired', 'refresh', 'unknown']) {
    assert.equal(await status(token), 401, token);
  }
  assert.equal(await status('outage'), 503);
  known.outage = active;
  assert.equal(await status('outage'), 200);
});
