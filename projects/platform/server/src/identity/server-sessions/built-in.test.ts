import assert from 'node:assert/strict';
import { it } from 'node:test';
import { endSignIns } from '../../people/public-api.ts';
import { CookieBrowser, serverFor, TestBrowser } from '../../testing/public-api.ts';

const config = { auth: { provider: 'built-in', storage: 'server' } } as const;
const server = await serverFor({ demo: true, config });

async function signedIn(role = 'author') {
  const browser = new CookieBrowser(server);
  return { browser, session: await browser.enter(`${role}@example.com`) };
}

it("signs in with a cookie, which opens the server's own API with the user's permissions", async () => {
  const { browser, session } = await signedIn();
  assert.partialDeepStrictEqual(session, { user: { name: 'Demo Author' }, roles: ['author'] });
  assert.ok(Math.abs(session.authTime - Date.now() / 1000) < 60);
  assert.equal(JSON.parse((await browser.call('/api/v1/me')).text).email, 'author@example.com');
  assert.equal((await browser.call('/api/v1/users')).status, 403);

  const renewed = await browser.renew();
  assert.notEqual(renewed.handle, session.handle);
  assert.equal((await browser.call('/api/v1/me')).status, 200);
});

it('takes the cookie only with the header, and from its own origin', async () => {
  const { browser } = await signedIn();
  assert.equal((await browser.visit('/api/v1/me')).status, 401);
  const headers = { origin: 'https://sibling.example' };
  assert.equal((await browser.call('/api/v1/me', { headers })).status, 403);
  for (const path of ['/renew', '/sign-out']) {
    assert.equal((await browser.visit(`/api/session${path}`, { method: 'POST' })).status, 403);
  }
  assert.equal((await browser.visit('/api/session')).status, 403);
  assert.ok(await browser.session());
});

it('gives no tokens to a page that runs a code flow of its own', async () => {
  const tokens = await new TestBrowser(server).signIn('author@example.com');
  assert.deepEqual([tokens.error, tokens.access_token], ['invalid_client', undefined]);
});

it("does not let a tab that shows one user act with the next one's cookie", async () => {
  const { browser, session } = await signedIn();
  await browser.enter('admin@example.com', { forceLogin: true });
  browser.handle = session.handle;
  assert.equal((await browser.call('/api/v1/me')).status, 401);
  assert.equal(await browser.renew(), undefined);
  assert.equal((await browser.session()).user.name, 'Demo Admin');
});

it('asks for the password again for max_age, and replaces the cookie', async () => {
  const { browser } = await signedIn();
  const before = browser.headers;
  await browser.enter('author@example.com', { maxAge: 0, inWindow: true });
  assert.equal((await browser.call('/api/v1/me')).status, 200);
  assert.equal((await browser.call('/api/v1/me', { headers: before })).status, 401);
});

it("ends at once when the provider's sign-in is ended", async () => {
  const { browser, session } = await signedIn('editor');
  await endSignIns(server.context.db, session.user.id);
  assert.equal(await browser.session(), undefined);
});

it("signs out of the provider too, and spares the user's other browser", async () => {
  const [{ browser }, other] = [await signedIn(), await signedIn()];
  const before = browser.headers;
  const { text } = await browser.call('/api/session/sign-out', { method: 'POST' });
  assert.deepEqual(JSON.parse(text), { next: '/auth/signed-out' });
  assert.equal(browser.cookies.get('lemonmart_signed_in'), '');
  assert.equal((await browser.call('/api/v1/me', { headers: before })).status, 401);
  assert.match((await browser.visit(await browser.begin())).url.pathname, /^\/oidc\/sign-in\//);
  assert.ok(await other.browser.renew());
});

it('sets cookies that no script reads and no subdomain plants, at an address it cannot reach', async (t) => {
  const behind = await serverFor({ demo: true, config, publicUrl: 'https://portal.invalid' }, t);
  const browser = new CookieBrowser(behind);
  const page = await browser.visit(await browser.begin());
  const callback = await browser.submit(page, { demo: 'author@example.com' });
  const { headers } = await browser.visit(callback.url);
  assert.match(
    headers.get('set-cookie'),
    /^__Host-lemonmart_signed_in=[\w-]{43}; Max-Age=\d+; Path=\/; HttpOnly; Secure; SameSite=Strict$/,
  );
  assert.match(headers.get('location'), /^\/auth\/signed-in\?state=[\w-]+#$/);
});
