// Each test gives the stand-in provider the habits that a real one is documented to have.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { SignJWT } from 'jose';
import { MAX_TOKEN_BYTES } from '../../http/public-api.ts';
import { withProvider } from './testing/with-provider.ts';

const CLIENT_AS_AUDIENCE = { audience: undefined };
const bearerIn = ({ headers }) => headers.authorization.slice('Bearer '.length);

for (const preset of ['dex', undefined]) {
  it(`takes Dex's access tokens with ${preset ? 'its' : 'no'} preset, and not a code's ID token`, async (t) => {
    const { provider, status } = await withProvider(t, { preset, ...CLIENT_AS_AUDIENCE });
    provider.answers['/userinfo'] = () => ({ sub: 'subject-1' });
    const claims = { aud: 'shell', nonce: 'n', at_hash: 'of-a-random-value' };
    assert.equal(await status(provider.sign(claims)), 200);
    assert.equal(await status(provider.sign({ ...claims, c_hash: 'of-the-code' })), 401);
  });
}

it("refuses ID and logout tokens that share the access token's audience", async (t) => {
  const { provider, status } = await withProvider(t, CLIENT_AS_AUDIENCE);
  provider.answers['/userinfo'] = () => 401;
  const sign = (claims, header = {}) => provider.sign({ aud: 'shell', ...claims }, header);
  for (const marks of [
    { at_hash: 'a' },
    { nonce: 'n', azp: 'shell' },
    { typ: 'ID' },
    { typ: 'Refresh' },
    { token_use: 'id' },
    { events: {} },
  ]) {
    assert.equal(await status(sign(marks)), 401, JSON.stringify(marks));
  }
  assert.equal(await status(sign({}, { typ: 'logout+jwt' })), 401);
  assert.equal(await status(sign({ nonce: 'n', scope: 'openid' })), 200);
  assert.equal(await status(sign({ at_hash: 'a' }, { typ: 'at+jwt' })), 200);
  provider.answers['/userinfo'] = () => 502;
  assert.equal(await status(sign({ at_hash: 'b' })), 503);
});

it("tells Entra ID's tokens apart when the app and the API are one registration", async (t) => {
  const { provider, status } = await withProvider(t, { preset: 'entra', ...CLIENT_AS_AUDIENCE });
  const idToken = { aud: 'shell', oid: 'object-1', roles: ['admin'] };
  assert.equal(await status(provider.sign({ ...idToken, scp: 'use', azp: 'shell' })), 200);
  assert.equal(await status(provider.sign(idToken)), 401);
});

it("takes AD FS's access tokens, which have an issuer of their own and may have no sub", async (t) => {
  const { provider, as, status } = await withProvider(t, {
    subjectClaim: 'primarysid',
    ...CLIENT_AS_AUDIENCE,
  });
  const iss = 'http://adfs.example/adfs/services/trust';
  provider.discovery.access_token_issuer = iss;
  const claims = {
    iss,
    aud: 'shell',
    sub: undefined,
    primarysid: 'S-1-5-21-7',
    upn: 'a@example.com',
  };
  assert.equal((await (await as(claims)).get('/me')).body.displayName, 'a@example.com');
  assert.equal(await status(provider.sign({ ...claims, iss: provider.url })), 401, 'an ID token');
  assert.equal(await status(provider.sign({ ...claims, iss: `${iss}/other` })), 401);
  assert.equal(await status(provider.sign({ ...claims, primarysid: undefined, sub: 'x' })), 401);
});

it('verifies and uses userinfo that is a signed JWT', async (t) => {
  const { provider, as, status } = await withProvider(t, { roles: { from: 'userinfo' } });
  const user = { aud: 'shell', exp: undefined, name: 'Signed Name', roles: ['editor'] };
  const answerWith = (jwt) => {
    provider.answers['/userinfo'] = async () =>
      new Response(await jwt, { headers: { 'content-type': 'application/jwt; charset=utf-8' } });
  };
  answerWith(provider.sign(user));
  const { body } = await (await as()).get('/me');
  assert.deepEqual([body.displayName, body.roles], ['Signed Name', ['editor']]);

  const untrusted = {
    issuer: provider.sign({ ...user, iss: 'https://other.example' }),
    client: provider.sign({ ...user, aud: 'other' }),
    person: provider.sign({ ...user, sub: 'other' }),
    key: new SignJWT({ sub: 'subject-1' })
      .setProtectedHeader({ alg: 'HS256' })
      .sign(Buffer.alloc(32)),
  };
  for (const [jti, jwt] of Object.entries(untrusted)) {
    answerWith(jwt);
    assert.equal(await status(provider.sign({ jti })), 401, jti);
  }
});

it('refuses a refresh token, however its introspection describes it', async (t) => {
  const introspection = { clientId: 'api' };
  const { provider, status } = await withProvider(t, {}, { introspection });
  const active = { active: true, sub: 'subject-1', client_id: 'shell' };
  const refresh = {
    untyped: active,
    untypedWithAudience: { ...active, aud: 'api' },
    bearerWithNoAudience: { ...active, token_type: 'Bearer' },
    bearerWithUse: { ...active, aud: 'api', token_type: 'Bearer', token_use: 'refresh_token' },
    offline: { ...active, aud: 'api', typ: 'Offline' },
  };
  const access = { plain: active, nameless: { ...active, sub: undefined, token_type: 'Bearer' } };
  provider.answers['/introspect'] = ({ form }) => ({ ...refresh, ...access })[form.get('token')];
  provider.answers['/userinfo'] = (asked) =>
    bearerIn(asked) in access ? { sub: 'subject-1' } : 401;
  for (const token of Object.keys(refresh)) assert.equal(await status(token), 401, token);
  for (const token of Object.keys(access)) assert.equal(await status(token), 200, token);
});

for (const [allowUntyped, expected] of [
  [undefined, 401],
  [true, 200],
]) {
  it(`answers ${expected} to an untyped introspection with no userinfo, if allowUntyped is ${allowUntyped}`, async (t) => {
    const { provider, status } = await withProvider(
      t,
      {},
      { introspection: { clientId: 'api', allowUntyped } },
    );
    provider.discovery.userinfo_endpoint = undefined;
    provider.answers['/introspect'] = () => ({ active: true, sub: 'a', client_id: 'shell' });
    assert.equal(await status('opaque'), expected);
  });
}

it('takes a token with all the groups that a directory gives, and names the limit past that', async (t) => {
  const { provider, server } = await withProvider(t);
  const send = async (count) => {
    const roles = ['admin', ...Array.from({ length: count }, () => crypto.randomUUID())];
    return server.withToken(await provider.sign({ roles })).get('/users');
  };
  for (const count of [300, 1015]) assert.equal((await send(count)).status, 200);
  for (const [count, code] of [
    [1400, 'token-too-large'],
    [5000, 'headers-too-large'],
  ]) {
    const { status, body } = await send(count);
    assert.deepEqual([status, body.code], [431, code]);
    assert.match(body.detail, /groups/);
    assert.ok(body.detail.includes(`${MAX_TOKEN_BYTES / 1024} KiB`));
  }
});

it('tells the user that a token was not accepted, and the log why, without the token', async (t) => {
  const reasons = [];
  const prepare = (app) =>
    app.setChildLoggerFactory((log) =>
      Object.create(log, { warn: { value: ({ reason }) => reasons.push(reason) } }),
    );
  const { provider, server } = await withProvider(t, {}, {}, { prepare });
  const tokens = ['an-opaque-token', await provider.sign({ aud: 'account' })];
  for (const token of tokens) {
    const { body } = await server.withToken(token).get('/me');
    assert.deepEqual([body.status, body.code], [401, 'token-refused']);
    assert.match(body.detail, /^Your sign-in was not accepted/);
  }
  const expired = await server.withToken(await provider.sign({ exp: 1 })).get('/me');
  assert.deepEqual([expired.status, expired.body.code], [401, undefined]);

  assert.deepEqual(reasons.slice(2), ['It has expired.']);
  assert.match(reasons[0], /not a JWT.*"verify.introspection"/);
  assert.match(reasons[1], /"aud" is "account", and the API needs "api".*"auth.audience"/);
  for (const token of tokens) assert.ok(!reasons.join().includes(token));
});
