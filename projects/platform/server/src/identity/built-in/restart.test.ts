import assert from 'node:assert/strict';
import { it } from 'node:test';
import { decodeJwt } from 'jose';
import { DEFAULT_LIFETIMES } from '../../core/public-api.ts';
import { instancesFor, storedBytes, TestBrowser } from '../../testing/public-api.ts';
import { providerKeys } from './provider-keys.ts';

it('keeps its keys, its sign-ins and its count of wrong passwords over a restart', async (t) => {
  const { start, stop } = await instancesFor(t);
  const before = await start();
  const browser = new TestBrowser(before);
  const tokens = await browser.signIn('author@example.com');
  const page = await browser.authorize({ prompt: 'login' });
  const wrong = { email: 'editor@example.com', password: 'wrong' };
  for (let count = 0; count < 10; count++) await browser.submit(page, wrong);
  await stop(before);

  const after = await start();
  browser.address = after.url;
  assert.equal((await after.withToken(tokens.access_token).get('/me')).status, 200);
  assert.ok((await browser.refresh(tokens)).access_token);
  assert.ok((await browser.authorize()).url.searchParams.has('code'));
  assert.equal((await browser.submit(page, wrong)).status, 429);
});

it('finishes on one instance a sign-in begun on another, under the public URL', async (t) => {
  const { start } = await instancesFor(t);
  const lifetimes = { ...DEFAULT_LIFETIMES, accessToken: 10 };
  const [one, other] = [await start({ lifetimes }), await start()];
  const browser = new TestBrowser(one);
  const page = await browser.authorize();
  assert.match(page.headers.get('set-cookie')!, /^__Host-.*HttpOnly; Secure; SameSite=Lax/);
  browser.address = other.url;
  const callback = await browser.submit(page, { demo: 'author@example.com' });
  browser.address = one.url;
  const tokens = await browser.exchange(callback);
  assert.equal(decodeJwt(tokens.access_token).iss, 'https://store.example/oidc');
  assert.equal(tokens.expires_in, 10);

  const headers = { 'x-forwarded-host': 'elsewhere.example' };
  const discovery = await browser.visit('/oidc/.well-known/openid-configuration', { headers });
  assert.equal(JSON.parse(discovery.text).token_endpoint, 'https://store.example/oidc/token');
});

it('stores no refresh token, session cookie or private key in the clear', async (t) => {
  const server = await (await instancesFor(t)).start();
  const browser = new TestBrowser(server);
  const tokens = await browser.signIn('author@example.com');
  const { signing } = await providerKeys(server.context);
  const stored = await storedBytes(server.context);
  assert.ok(stored.includes('author@example.com'));
  for (const secret of [
    tokens.refresh_token,
    browser.cookies.get('lemonmart_session'),
    signing[0].d,
  ]) {
    assert.equal(stored.includes(secret), false);
  }
});

it('has no demo accounts without demo mode, even on data that a demo left', async (t) => {
  const { start } = await instancesFor(t);
  const browser = new TestBrowser(await start());
  const tokens = await browser.signIn('admin@example.com');

  const real = await start({ demo: false });
  browser.address = real.url;
  assert.equal((await real.withToken(tokens.access_token).get('/me')).status, 401);
  assert.equal((await browser.refresh(tokens)).error, 'invalid_grant');
  const page = await browser.authorize();
  assert.doesNotMatch(page.text, /example\.com|lemonmart-demo/);
  assert.match(page.text, /lemonmart user add/);
  assert.equal((await browser.submit(page, { demo: 'admin@example.com' })).status, 400);
  assert.equal((await browser.tryPassword('admin@example.com')).status, 400);
  const admin = await real.addPerson('Only Admin', ['admin']);
  assert.equal((await admin.get('/users')).body.total, 1);
  assert.equal((await admin.post(`/users/${admin.id}/deactivate`)).body.code, 'last-manager');
});
