import assert from 'node:assert/strict';
import { it } from 'node:test';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import { replaceRoles } from '../../people/public-api.ts';
import { serverFor, TestBrowser } from '../../testing/public-api.ts';

const server = await serverFor({ demo: true });

const status = async (tokens) => (await server.withToken(tokens.access_token).get('/me')).status;
const signOutUrl = (params) =>
  `/oidc/session/end?${new URLSearchParams({
    client_id: 'lemonmart-shell',
    post_logout_redirect_uri: `${server.url}/auth/signed-out`,
    ...params,
  })}`;

async function signedIn(role) {
  const browser = new TestBrowser(server);
  return { browser, tokens: await browser.signIn(`${role}@example.com`) };
}

it('signs a person in by code flow, with no consent screen, and names itself in the callback', async () => {
  const browser = new TestBrowser(server);
  const page = await browser.authorize({ state: 'abc', nonce: 'n-1' });
  const callback = await browser.submit(page, {
    email: 'author@example.com',
    password: 'lemonmart-demo',
  });
  assert.equal(callback.url.pathname, '/auth/callback');
  assert.equal(callback.url.searchParams.get('state'), 'abc');
  assert.equal(callback.url.searchParams.get('iss'), `${server.url}/oidc`);

  const tokens = await browser.exchange(callback);
  const discovery = await (
    await fetch(`${server.url}/oidc/.well-known/openid-configuration`)
  ).json();
  const keys = createRemoteJWKSet(new URL(discovery.jwks_uri));
  const id = await jwtVerify(tokens.id_token, keys, { audience: 'lemonmart-shell' });
  assert.partialDeepStrictEqual(id.payload, {
    name: 'Demo Author',
    email: 'author@example.com',
    roles: ['author'],
    nonce: 'n-1',
  });
  const access = await jwtVerify(tokens.access_token, keys, { audience: `${server.url}/api/v1` });
  assert.deepEqual(access.payload.roles, ['author']);
  assert.equal(await status(tokens), 200);
  assert.equal((await server.withToken(tokens.id_token).get('/me')).status, 401);
});

it('publishes no private key', async () => {
  const { keys } = await (await fetch(`${server.url}/oidc/jwks`)).json();
  assert.deepEqual(
    keys.map((key) => [key.kty, key.d]),
    [['EC', undefined]],
  );
});

it('demands PKCE, the right verifier, and a code that is unused', async () => {
  const browser = new TestBrowser(server);
  const bare = await browser.authorize({ code_challenge: '', code_challenge_method: '' });
  assert.equal(bare.url.searchParams.get('error'), 'invalid_request');
  const callback = await browser.tryPassword('author@example.com');
  const wrong = await browser.exchange(callback, { code_verifier: 'x'.repeat(50) });
  assert.equal(wrong.error, 'invalid_grant');
  assert.equal((await browser.exchange(callback)).error, undefined);
  assert.equal((await browser.exchange(callback)).error, 'invalid_grant');
});

it('never sends a browser to an address that is not registered', async () => {
  const page = await new TestBrowser(server).authorize({ redirect_uri: `${server.url}/other` });
  assert.equal(page.status, 400);
  assert.match(page.text, /redirect_uri did not match/);
});

it('rotates refresh tokens, and ends the sign-in when one comes back after its successor was used', async () => {
  const { browser, tokens: first } = await signedIn('author');
  const second = await browser.refresh(first);
  assert.notEqual(second.refresh_token, first.refresh_token);
  const third = await browser.refresh(second);
  assert.equal(await status(third), 200);
  assert.equal((await browser.refresh(first)).error, 'invalid_grant');
  assert.equal((await browser.refresh(third)).error, 'invalid_grant');
  assert.equal(await status(third), 401);
});

it('repeats a rotation whose reply was lost for a minute, and ends the sign-in after that', async (t) => {
  const { browser, tokens } = await signedIn('author');
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
  const lost = await browser.refresh(tokens);
  t.mock.timers.tick(59_000);
  const again = await browser.refresh(tokens);
  assert.equal(again.refresh_token, lost.refresh_token);
  assert.equal(await status(again), 200);

  t.mock.timers.tick(2000);
  assert.equal((await browser.refresh(tokens)).error, 'invalid_grant');
  assert.equal((await browser.refresh(again)).error, 'invalid_grant');
  assert.equal(await status(again), 401);
});

it('gives simultaneous uses of a refresh token one and the same successor', async () => {
  const { browser, tokens } = await signedIn('author');
  const answers = await Promise.all([1, 2, 3, 4].map(() => browser.refresh(tokens)));
  assert.equal(new Set(answers.map((answer) => answer.refresh_token)).size, 1);
  assert.equal(await status(await browser.refresh(answers[0])), 200);
});

it('gives no grace to a refresh token whose sign-in has ended', async () => {
  const { browser, tokens } = await signedIn('author');
  const { id_token } = await browser.refresh(tokens);
  await browser.visit(signOutUrl({ id_token_hint: id_token }));
  assert.equal((await browser.refresh(tokens)).error, 'invalid_grant');
});

it("gives its cookies a life that does not depend on the device's clock", async () => {
  const { headers } = await new TestBrowser(server).tryPassword('author@example.com');
  const session = headers.getSetCookie().filter((line) => line.startsWith('lemonmart_session'));
  assert.ok(session.length > 0);
  for (const line of session) assert.match(line, /; max-age=50\d{3}$/);
});

it('reads the roles afresh for each renewal', async () => {
  const { browser, tokens } = await signedIn('newhire');
  await replaceRoles(server.context.db, 'demo-newhire', ['editor']);
  const renewed = await browser.refresh(tokens);
  assert.deepEqual(decodeJwt(tokens.access_token).roles, []);
  assert.deepEqual(decodeJwt(renewed.access_token).roles, ['editor']);
  assert.deepEqual(decodeJwt(renewed.id_token).roles, ['editor']);
});

it('signs a second tab in without a password, and keeps the first one going', async () => {
  const { browser, tokens: first } = await signedIn('editor');
  const second = await browser.exchange(await browser.authorize({ prompt: 'none' }));
  assert.equal(await status(await browser.refresh(first)), 200);
  assert.equal(await status(await browser.refresh(second)), 200);
});

it('keeps open tabs going when the same person types their password again', async () => {
  const { browser, tokens: first } = await signedIn('editor');
  await browser.signIn('editor@example.com');
  assert.equal(await status(await browser.refresh(first)), 200);
});

it("ends the previous person's sign-in when another signs in at the same browser", async () => {
  const browser = new TestBrowser(server);
  const admin = await browser.signIn('admin@example.com');
  const author = await browser.signIn('author@example.com');
  assert.equal(decodeJwt(author.id_token).sub, 'demo-author');
  assert.equal(await status(admin), 401);
  assert.equal((await browser.refresh(admin)).error, 'invalid_grant');
});

it('revokes a refresh token, and its access token with it', async () => {
  const { browser, tokens } = await signedIn('author');
  const body = new URLSearchParams({ client_id: 'lemonmart-shell', token: tokens.refresh_token });
  assert.equal(
    (await browser.visit('/oidc/token/revocation', { method: 'POST', body })).status,
    200,
  );
  assert.equal((await browser.refresh(tokens)).error, 'invalid_grant');
  assert.equal(await status(tokens), 401);
});

it('signs out with no click when given the ID token, and again when already signed out', async () => {
  const { browser, tokens } = await signedIn('author');
  for (const state of ['first', 'again']) {
    const end = await browser.visit(signOutUrl({ id_token_hint: tokens.id_token, state }));
    assert.equal(end.url.href, `${server.url}/auth/signed-out?state=${state}`);
  }
  assert.equal(await status(tokens), 401);
  assert.equal((await browser.refresh(tokens)).error, 'invalid_grant');
  assert.match((await browser.authorize()).url.pathname, /^\/oidc\/sign-in\//);
});

it("asks first when a sign-out comes with no ID token, or with someone else's", async () => {
  const other = await new TestBrowser(server).signIn('editor@example.com');
  const { browser, tokens } = await signedIn('author');
  await browser.visit(signOutUrl({ id_token_hint: other.id_token }));
  const question = await browser.visit(signOutUrl({}));
  assert.equal(await status(tokens), 200);

  const xsrf = /name="xsrf" value="([^"]+)"/.exec(question.text)![1];
  const body = new URLSearchParams({ xsrf, logout: 'yes' });
  const end = await browser.visit('/oidc/session/end/confirm', { method: 'POST', body });
  assert.equal(end.url.pathname, '/auth/signed-out');
  assert.equal(await status(tokens), 401);
});

it('renews through a working day, and then asks for the password', async (t) => {
  const { browser, tokens } = await signedIn('author');
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 13 * 3_600_000 });
  assert.equal(await status(tokens), 401);
  const late = await browser.refresh(tokens);
  assert.equal(await status(late), 200);
  assert.ok((await browser.authorize()).url.searchParams.has('code'));

  t.mock.timers.tick(1.1 * 3_600_000);
  assert.equal((await browser.refresh(late)).error, 'invalid_grant');
  assert.match((await browser.authorize()).url.pathname, /^\/oidc\/sign-in\//);
});

it('refuses malformed requests without failing', async () => {
  const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body });
  const form = 'application/x-www-form-urlencoded';
  const requests = [
    ['/oidc/nothing-here'],
    ['/oidc/auth?client_id=%00&client_id=x'],
    ['/oidc/auth/%00'],
    ['/oidc/session/end?id_token_hint=a.b.c'],
    ['/oidc/token', post('application/json', '{')],
    [
      '/oidc/token',
      post(form, 'client_id=lemonmart-shell&grant_type=refresh_token&refresh_token=%00'),
    ],
    ['/oidc/token', post(form, 'a'.repeat(100_000))],
    ['/account/password', { method: 'POST' }],
    ['/account/password', post('application/json', '{}')],
    ['/account/password', post(form, 'a'.repeat(20_000))],
    ['/account/password', { headers: { cookie: 'lemonmart_csrf=%' }, method: 'POST' }],
    ['/account/set-password?token=a&token=b'],
  ];
  for (const [path, init] of requests) {
    const { status } = await new TestBrowser(server).visit(path, init);
    assert.ok(status >= 400 && status < 500, `${path} gave ${status}`);
  }
});
