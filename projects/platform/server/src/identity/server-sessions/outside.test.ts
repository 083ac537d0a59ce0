import assert from 'node:assert/strict';
import { get } from 'node:http';
import { it } from 'node:test';
import {
  CLIENT_SECRET,
  CookieBrowser,
  serverFor,
  startStrictProvider,
  storedBytes,
} from '../../testing/public-api.ts';

async function start(t, auth = {}, options = {}) {
  const provider = await startStrictProvider();
  t.after(() => provider.close());
  const config = { auth: { ...provider.auth, ...auth } };
  const server = await serverFor({ config, ...options }, t);
  const browser = new CookieBrowser(server);
  const signOut = async () =>
    JSON.parse((await browser.call('/api/session/sign-out', { method: 'POST' })).text);
  const renewal = () => browser.call('/api/session/renew', { method: 'POST' });
  return { provider, server, browser, signOut, renewal };
}

const lastForm = (provider, path) => provider.asked.findLast((asked) => asked.path === path)?.form;

it('keeps the tokens, the cookie and the secret from the browser and from the stored bytes', async (t) => {
  const { provider, server, browser } = await start(t);
  const session = await provider.signIn(browser);
  assert.equal((await browser.call('/api/v1/me')).status, 200);

  const shellConfig = (await browser.visit('/shell.config.json')).text;
  assert.partialDeepStrictEqual(JSON.parse(shellConfig), { holdsTokens: true });
  const told = JSON.stringify([session, browser.headers, shellConfig]);
  const stored = await storedBytes(server.context);
  assert.equal(provider.issued.length, 3);
  for (const secret of [...provider.issued, CLIENT_SECRET]) {
    assert.deepEqual([told.includes(secret), stored.includes(secret)], [false, false]);
  }
  assert.equal(stored.includes(browser.cookies.get('lemonmart_signed_in')), false);
});

it('passes on max_age and acr_values, checks the age, and gives auth_time and acr', async (t) => {
  const { provider, browser } = await start(t);
  const request = { maxAge: 60, acrValues: ['mfa', 'hardware'], inWindow: true };
  const address = await browser.begin(request);
  assert.partialDeepStrictEqual(Object.fromEntries(address.searchParams), {
    max_age: '60',
    acr_values: 'mfa hardware',
  });
  assert.match(address.searchParams.get('state'), /;window$/);
  const now = Math.floor(Date.now() / 1000);
  const stale = provider.approve(address, { auth_time: now - 600 });
  assert.match(await browser.comeBack(stale), /cannot be trusted: too much time/);

  await provider.signIn(browser, { auth_time: now, acr: 'mfa' }, request);
  assert.partialDeepStrictEqual(await browser.renew(), { authTime: now, acr: 'mfa' });
});

it("drops a step-up that someone else made, and keeps the browser's own sign-in", async (t) => {
  const { provider, browser } = await start(t);
  await provider.signIn(browser);
  const address = await browser.begin({ acrValues: ['mfa'] });
  assert.equal(await browser.comeBack(provider.approve(address, { sub: 'other' })), 'other-user');
  assert.equal(lastForm(provider, '/revoke').get('token'), provider.issued.at(-1));
  assert.equal((await browser.renew()).user.id, 'subject-1');
});

it('takes a callback once, in the browser that began it, and only with the right claims', async (t) => {
  const { provider, server, browser } = await start(t);
  const stranger = new CookieBrowser(server);
  await stranger.begin();
  const [first, second] = [await browser.begin(), await browser.begin()];
  const callback = provider.approve(first);
  assert.match(await stranger.comeBack(callback), /did not send its cookie/);
  assert.equal(await browser.comeBack(callback), null);
  assert.notEqual(await browser.comeBack(callback), null);
  assert.equal(await browser.comeBack(provider.approve(second)), null);
  assert.deepEqual([provider.reuses, browser.cookies.size], [0, 2]);

  for (const claim of ['nonce', 'iss', 'aud']) {
    const wrong = provider.approve(await stranger.begin(), { [claim]: 'https://other.example' });
    assert.match(await stranger.comeBack(wrong), new RegExp(`cannot be trusted: .*"${claim}"`));
  }
  const denied = provider.approve(await stranger.begin());
  denied.searchParams.set('error', 'access_denied');
  assert.match(await stranger.comeBack(denied), /did not sign you in: \(access_denied\)/);
  assert.equal(await stranger.session(), undefined);
});

it('gives a browser with no cookie no sign-in that began with an empty one', async (t) => {
  const { provider, server, browser } = await start(t);
  browser.cookies.set('lemonmart_signing_in', '');
  const callback = provider.approve(await browser.begin());
  assert.match(await new CookieBrowser(server).comeBack(callback), /did not send its cookie/);
  assert.equal(await browser.comeBack(callback), null);
});

it('takes the roles from a userinfo that is signed, though discovery does not say so', async (t) => {
  const { provider, browser } = await start(t, { roles: { from: 'userinfo', claim: 'groups' } });
  const jwt = await provider.sign({ aud: 'shell', groups: ['editor'] });
  provider.answers['/userinfo'] = () =>
    new Response(jwt, { headers: { 'content-type': 'application/jwt' } });
  assert.deepEqual((await provider.signIn(browser)).roles, ['editor']);
});

it('keeps consent in the prompt, and spares a provider offline_access if it lists none', async (t) => {
  const { provider, browser } = await start(t, { authorizeParams: { prompt: 'consent' } });
  provider.discovery.scopes_supported = ['openid', 'profile', 'email'];
  const { searchParams } = await browser.begin({ forceLogin: true });
  assert.equal(searchParams.get('prompt'), 'login consent');
  assert.equal(searchParams.get('scope'), 'openid profile email');
});

it('sends the secret as the provider takes it, and a scope in a refresh only to Entra ID', async (t) => {
  for (const preset of ['entra', undefined]) {
    const { provider, browser } = await start(t, { preset });
    if (preset) provider.discovery.token_endpoint_auth_methods_supported = ['client_secret_post'];
    await provider.signIn(browser);
    await browser.renew();
    const form = lastForm(provider, '/token');
    assert.deepEqual([form.has('scope'), form.has('client_secret')], [!!preset, !!preset]);
  }
});

it('refreshes once for all the requests that find the token expired, and takes the new roles', async (t) => {
  const { provider, browser } = await start(t);
  provider.lifetimeSeconds = 1;
  await provider.signIn(browser);
  Object.assign(provider, { lifetimeSeconds: 300, roles: ['admin'] });
  const calls = await Promise.all(Array.from({ length: 8 }, () => browser.call('/api/v1/users')));
  assert.deepEqual(new Set(calls.map(({ status }) => status)), new Set([200]));
  assert.deepEqual((await browser.renew()).roles, ['admin']);
  assert.deepEqual([provider.refreshes, provider.reuses], [1, 0]);
});

it('keeps the sign-in through an outage or a wrong secret, and ends it at a refusal', async (t) => {
  const { provider, browser, renewal } = await start(t);
  const working = provider.answers['/token'];
  const failWith = async (answer) => {
    provider.answers['/token'] = working;
    const { user } = await provider.signIn(browser);
    provider.answers['/token'] = () => answer;
    return [(await renewal()).status, (await browser.session())?.user.id === user.id];
  };
  const error = (code, status, headers = {}) => Response.json({ error: code }, { status, headers });
  const challenge = { 'www-authenticate': 'Bearer realm="provider"' };
  for (const [cause, answer] of Object.entries({
    'an outage': error('invalid_grant', 503),
    'too many requests': error('too_many_requests', 429),
    "a firewall's page": new Response('<html>', { status: 403 }),
    "a gateway's notice": Response.json({ message: 'Back soon' }),
    'a wrong secret': error('invalid_client', 401, challenge),
    'a wrong secret at Keycloak': error('unauthorized_client', 401),
    'a redirect': new Response(null, { status: 307, headers: { location: '/token' } }),
    'a wrong secret at Auth0': error('access_denied', 401),
  })) {
    assert.deepEqual(await failWith(answer), [503, true], cause);
  }
  assert.deepEqual(await failWith(error('invalid_grant', 400)), [204, false]);
  assert.deepEqual(await failWith(error('invalid_grant', 400, challenge)), [204, false]);
  assert.deepEqual(await failWith(new Response(null, { status: 400 })), [204, false], 'Glewlwyd');
});

it('revokes the token of a refresh that a sign-out overtook', async (t) => {
  const { provider, browser, signOut, renewal } = await start(t);
  await provider.signIn(browser);
  provider.beforeAnswer = signOut;
  assert.equal((await renewal()).status, 204);
  assert.equal(lastForm(provider, '/revoke').get('token'), provider.issued.at(-1));
});

async function providerPage(browser, path) {
  // `fetch` would set this header for itself.
  const headers = { 'sec-fetch-mode': 'navigate' };
  const answer = await new Promise((resolve) => get(browser.address + path, { headers }, resolve));
  answer.resume();
  return new URL(answer.headers.location, browser.address);
}

it("signs out by way of the provider's page, which gets no ID token unless it must", async (t) => {
  for (const [auth, revokes, hints] of [
    [{}, true, false],
    [{ preset: 'keycloak' }, false, false],
    [{ preset: 'okta' }, true, true],
  ]) {
    const { provider, browser, signOut } = await start(t, auth);
    await provider.signIn(browser);
    const { next } = await signOut();
    assert.equal((await browser.call(next)).url.pathname, '/auth/signed-out', "a script's try");
    const { pathname, searchParams } = await providerPage(browser, next);
    assert.deepEqual(
      [pathname, provider.timesAsked('/revoke') === 1, searchParams.has('id_token_hint')],
      ['/logout', revokes, hints],
    );
  }
});

it("ends the provider's session even if its own has ended before", async (t) => {
  const { browser, signOut } = await start(t);
  assert.equal((await providerPage(browser, (await signOut()).next)).pathname, '/logout');
});

it('signs out when the provider has no endpoint for it, and when it is down', async (t) => {
  const { provider, server, browser, signOut } = await start(t);
  delete provider.discovery.revocation_endpoint;
  delete provider.discovery.end_session_endpoint;
  await provider.signIn(browser);
  assert.deepEqual(await signOut(), { next: '/auth/signed-out' });
  await provider.signIn(browser);
  provider.down = true;
  assert.equal((await signOut()).providerDown, true);
  assert.deepEqual(await server.context.db.selectFrom('serverSessions').select('id').execute(), []);
});

it('ends the sign-ins that a logout token names, and takes no other kind of token', async (t) => {
  const { provider, server } = await start(t);
  const browsers = [];
  for (const claims of [{ sid: 'a' }, { sid: 'b' }, { sid: 'c', sub: 'subject-2' }]) {
    browsers.push(new CookieBrowser(server));
    await provider.signIn(browsers.at(-1), claims);
  }
  const send = async (token) => {
    const body = new URLSearchParams({ logout_token: await token });
    const url = `${server.url}/api/session/back-channel-logout`;
    const { status } = await fetch(url, { method: 'POST', body });
    const sessions = await Promise.all(browsers.map((browser) => browser.session()));
    return [status, ...sessions.map(Boolean)];
  };
  const good = await provider.logoutToken({ sid: 'a', sub: 'subject-1' });
  for (const token of [
    '',
    provider.issued[1],
    good.replace(/.{8}$/, 'AAAAAAAA'),
    provider.logoutToken({}),
    ...[{ nonce: 'n' }, { aud: 'other' }, { iss: 'other' }, { exp: 1 }, { events: {} }].map(
      (wrong) => provider.logoutToken({ sid: 'a', ...wrong }),
    ),
  ]) {
    assert.deepEqual(await send(token), [400, true, true, true]);
  }
  const earlier = { sub: 'subject-1', iat: Math.floor(Date.now() / 1000) - 60 };
  assert.deepEqual(await send(provider.logoutToken(earlier)), [200, true, true, true]);
  assert.deepEqual(await send(good), [200, false, true, true]);
  const everywhere = provider.logoutToken({ sub: 'subject-1' });
  assert.deepEqual(await send(everywhere), [200, false, false, true]);
});

it("does not send one client's tokens on as the next one's", async (t) => {
  const { provider, server, browser } = await start(t);
  await provider.signIn(browser);
  const { dataFolder } = server.context.settings;
  browser.address = (await start(t, {}, { dataFolder, publicUrl: server.url })).server.url;
  assert.equal(await browser.session(), undefined);
});
