import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { SignJWT, UnsecuredJWT } from 'jose';
import { serverFor, startTestProvider, startTestServer } from '../../testing/public-api.ts';
import { identity } from '../public-api.ts';

const provider = await startTestProvider('RS256');
after(() => provider.close());

const SECRET = 'a secret of well over thirty-two characters';
const exp = Math.floor(Date.now() / 1000) + 3600;
const sign = (claims, key = Buffer.from(SECRET), alg = 'HS256') =>
  new SignJWT({ sub: 'u1', exp, ...claims }).setProtectedHeader({ alg }).sign(key);

async function serve(t, auth, verify = {}) {
  const server = await serverFor({ config: { auth, verify } }, t);
  return Object.assign(async (token) => server.withToken(await token).get('/me'), server);
}

describe('a custom server', () => {
  const custom = { provider: 'custom', loginUrl: `${provider.url}/login` };

  it('is verified with its secret, issuer and audience', async (t) => {
    const auth = { ...custom, issuer: 'crm', audience: 'store', fields: { userId: 'userId' } };
    const me = await serve(t, auth, { secret: SECRET });
    const claims = { iss: 'crm', aud: 'store', userId: 7, role: 'editor' };
    assert.deepEqual((await me(sign(claims))).body.roles, ['editor']);
    const bad = [
      sign(claims, Buffer.from(`${SECRET}!`)),
      new UnsecuredJWT({ ...claims, exp }).encode(),
      ...['iss', 'aud', 'exp', 'userId'].map((name) => sign({ ...claims, [name]: undefined })),
    ];
    for (const token of bad) assert.equal((await me(token)).status, 401);
  });

  it("keeps its secret out of the browser's config", async (t) => {
    const { url } = await serve(t, custom, { secret: SECRET });
    const sent = await (await fetch(`${url}/shell.config.json`)).text();
    assert.ok(sent.includes(custom.loginUrl));
    assert.equal(sent.includes(SECRET), false);
  });

  it('is verified with a public key, which cannot pass for a secret', async (t) => {
    const folder = await mkdtemp(join(tmpdir(), 'lemonmart-key-'));
    t.after(() => rm(folder, { recursive: true }));
    const publicKeyFile = join(folder, 'key.pem');
    await assert.rejects(serve(t, custom, { publicKeyFile }), /key\.pem, which cannot be read/);
    const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const pem = publicKey.export({ type: 'spki', format: 'pem' });
    await writeFile(publicKeyFile, pem);
    const me = await serve(t, custom, { publicKeyFile });
    assert.equal((await me(sign({}, privateKey, 'ES256'))).status, 200);
    assert.equal((await me(sign({}, Buffer.from(pem)))).status, 401);
    assert.equal((await me(provider.sign())).status, 401);
  });

  it('is verified with a key set, and asked for the user and their roles', async (t) => {
    provider.answers['/me'] = () => ({ data: { name: 'Custom User', role: 'author' } });
    const asked = {
      userUrl: `${provider.url}/me`,
      fields: { user: 'data' },
      roles: { from: 'userinfo' },
    };
    const me = await serve(t, { ...custom, ...asked }, { jwksUrl: `${provider.url}/keys` });
    const { body } = await me(provider.sign());
    assert.deepEqual([body.displayName, body.roles], ['Custom User', ['author']]);
  });
});

describe('Firebase', () => {
  const firebase = { provider: 'firebase', apiKey: 'key', projectId: 'demo-portal' };
  const emulated = { ...firebase, emulatorUrl: provider.url };
  const claims = {
    iss: 'https://securetoken.google.com/demo-portal',
    aud: 'demo-portal',
    roles: ['editor'],
  };
  const unsigned = (changes) =>
    new UnsecuredJWT({ ...claims, sub: 'u1', exp, ...changes }).encode();
  const verify = { jwksUrl: `${provider.url}/keys` };

  it("accepts the project's signed tokens, with roles from custom claims, and no unsigned one", async (t) => {
    const me = await serve(t, firebase, verify);
    assert.deepEqual((await me(provider.sign(claims))).body.roles, ['editor']);
    assert.equal((await me(provider.sign({ ...claims, aud: 'other-project' }))).status, 401);
    assert.equal((await me(unsigned())).status, 401);
  });

  it('accepts unsigned tokens under the emulator setting, and still checks their claims', async (t) => {
    const me = await serve(t, emulated, verify);
    assert.equal((await me(unsigned())).status, 200);
    for (const changes of [{ aud: 'other' }, { iss: 'other' }, { exp: 1 }]) {
      assert.equal((await me(unsigned(changes))).status, 401);
    }
  });

  it('does not start with the emulator setting at a public address', async () => {
    const start = startTestServer({
      config: { auth: emulated },
      publicUrl: 'https://store.example',
    });
    await assert.rejects(start, /accepts unsigned tokens, so it cannot be used at https/);
  });

  it('hangs up on other machines under the emulator setting', async () => {
    const server = new EventEmitter();
    await identity.site!({ server }, { settings: { auth: emulated } });
    const dropped = [];
    for (const remoteAddress of [
      '127.0.0.1',
      '::1',
      '::ffff:127.0.0.1',
      '192.0.2.1',
      '::12',
      undefined,
    ]) {
      server.emit('connection', { remoteAddress, destroy: () => dropped.push(remoteAddress) });
    }
    assert.deepEqual(dropped, ['192.0.2.1', '::12', undefined]);
  });
});
