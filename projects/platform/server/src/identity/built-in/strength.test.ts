import assert from 'node:assert/strict';
import { it } from 'node:test';
import { decodeJwt } from 'jose';
import { resolveConfig } from '../../core/public-api.ts';
import { openVault, replaceRoles } from '../../people/public-api.ts';
import {
  appCode,
  enrolApp,
  keyOn,
  serverFor,
  stepOf,
  TestBrowser,
} from '../../testing/public-api.ts';

const requiring = (...requiredRoles: string[]) =>
  ({ auth: { provider: 'built-in', secondFactor: { requiredRoles } } }) as const;
const server = await serverFor({ demo: true, config: requiring('admin') });

const password = 'lemonmart-demo';
const status = async (tokens) => (await server.withToken(tokens.access_token).get('/me')).status;
const errorOf = (page) => page.url.searchParams.get('error');

/** How and when the holder signed in, which both tokens must say alike. */
function strengthOf(tokens) {
  const [id, access] = [tokens.id_token, tokens.access_token]
    .map((token) => decodeJwt(token))
    .map(({ acr, amr, auth_time }) => ({ acr, amr, auth_time }));
  assert.deepEqual(id, access);
  return id;
}

it('says in both tokens how and when one signed in, and keeps that through a refresh', async (t) => {
  const now = Date.now();
  t.mock.timers.enable({ apis: ['Date'], now });
  const browser = new TestBrowser(server);
  const tokens = await browser.signIn('author@example.com');
  const expected = { acr: 'pwd', amr: ['pwd'], auth_time: Math.floor(now / 1000) };
  assert.deepEqual(strengthOf(tokens), expected);
  t.mock.timers.tick(120_000);
  assert.deepEqual(strengthOf(await browser.refresh(await browser.refresh(tokens))), expected);
});

it('asks for the password again only when the sign-in is older than max_age', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
  const browser = new TestBrowser(server);
  const before = strengthOf(await browser.signIn('author@example.com'));
  t.mock.timers.tick(120_000);
  assert.equal(stepOf(await browser.authorize({ max_age: '300' })), 'callback');
  assert.equal(
    errorOf(await browser.authorize({ max_age: '60', prompt: 'none' })),
    'login_required',
  );
  const page = await browser.authorize({ max_age: '60' });
  assert.match(page.text, /confirm that it is you.*value="author@example.com"/s);
  const callback = await browser.submit(page, { email: 'author@example.com', password });
  assert.equal(strengthOf(await browser.exchange(callback)).auth_time, before.auth_time + 120);
});

it('has someone with no factor add one when acr_values asks for mfa', async () => {
  const [browser, elsewhere] = [new TestBrowser(server), new TestBrowser(server)];
  const weak = await browser.signIn('editor@example.com');
  const other = await elsewhere.signIn('editor@example.com');
  const silent = await browser.authorize({ acr_values: 'mfa', prompt: 'none' });
  assert.equal(errorOf(silent), 'login_required');
  assert.equal(stepOf(await browser.authorize({ acr_values: 'mfa pwd' })), 'callback');

  const { tokens } = await enrolApp(browser, 'editor@example.com');
  assert.partialDeepStrictEqual(strengthOf(tokens), { acr: 'mfa', amr: ['pwd', 'otp', 'mfa'] });
  assert.deepEqual(strengthOf(await browser.refresh(tokens)), strengthOf(tokens));
  assert.equal(stepOf(await browser.authorize({ acr_values: 'mfa' })), 'callback');
  assert.equal(strengthOf(await browser.refresh(weak)).acr, 'pwd');
  assert.equal(await status(other), 401);
});

it('gives no token to someone whose role needs a factor, by any way round, until they add one', async () => {
  const browser = new TestBrowser(server);
  const first = await browser.authorize();
  const offer = await browser.submit(first, { demo: 'admin@example.com' });
  assert.equal(stepOf(offer), 'add-app');
  for (const skip of ['recovery-codes', 'verify', 'recover']) {
    const url = new URL(skip, offer.url);
    assert.equal(stepOf(await browser.submit({ ...offer, url }, {})), 'add-app');
  }
  assert.equal(errorOf(await browser.authorize({ prompt: 'none' })), 'login_required');
  const resumed = await browser.visit(first.url.href.replace('sign-in', 'auth'));
  assert.match(resumed.url.pathname, /^\/oidc\/sign-in\/[^/]+$/);

  const again = await browser.submit(resumed, { email: 'admin@example.com', password });
  assert.equal((await browser.submit(again, { code: appCode(keyOn(again), 5) })).status, 400);
  assert.equal(keyOn(await browser.visit(again.url)), keyOn(again));
  const codes = await browser.submit(again, { code: appCode(keyOn(again)) });
  assert.equal(await status(await browser.exchange(await browser.submit(codes, {}))), 200);
});

it('stops the tokens, the code and the session of someone who is given such a role', async () => {
  const browser = new TestBrowser(server);
  const tokens = await browser.signIn('newhire@example.com');
  const unspent = await browser.authorize();
  await replaceRoles(server.context.db, 'demo-newhire', ['admin']);
  const refused = await server.withToken(tokens.access_token).get('/users');
  assert.deepEqual([refused.status, refused.body.code], [401, 'second-factor-required']);
  assert.equal((await browser.refresh(tokens)).error, 'invalid_grant');
  assert.equal((await browser.exchange(unspent)).error, 'invalid_grant');
  assert.equal(errorOf(await browser.authorize({ prompt: 'none' })), 'login_required');
  assert.equal(stepOf(await browser.tryPassword('newhire@example.com')), 'add-app');
});

it('takes a sign-in that was stored with no acr for a password, and keeps it going', async () => {
  const { db } = server.context;
  const browser = new TestBrowser(server);
  const tokens = await browser.signIn('author@example.com');
  const vault = await openVault(server.context);
  const rows = db.selectFrom('signInRecords').selectAll().where('personId', '=', 'demo-author');
  for (const { key, sealed } of await rows.execute()) {
    const old = { ...(await vault.open<object>(key, sealed)), acr: undefined, amr: undefined };
    const changes = { sealed: await vault.seal(key, old) };
    await db.updateTable('signInRecords').set(changes).where('key', '=', key).execute();
  }
  assert.deepEqual(strengthOf(await browser.refresh(tokens)), strengthOf(tokens));
  assert.deepEqual(
    strengthOf(await browser.exchange(await browser.authorize())),
    strengthOf(tokens),
  );
});

it('refuses a config that requires a factor of a role that does not exist', () => {
  const resolve = (role) =>
    resolveConfig({ ...requiring(role), permissions: { admin: [] } }, [], 'c');
  assert.throws(() => resolve('admim'), /requiredRoles" names "admim".*"admin"/);
  assert.partialDeepStrictEqual(resolve('*'), requiring('*'));
});
