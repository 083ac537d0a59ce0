import assert from 'node:assert/strict';
import { it } from 'node:test';
import { serverFor, TestBrowser } from '../../testing/public-api.ts';

const server = await serverFor({
  demo: true,
  config: { auth: { provider: 'built-in', signUp: true } },
});
const admin = await server.addPerson('Link Issuer', ['admin']);

const PASSWORD = 'café au lait, no sugar';
const twice = (password) => ({ password, again: password });
const status = async (tokens) => (await server.withToken(tokens.access_token).get('/me')).status;
const linkFor = async (id) => (await admin.post(`/users/${id}/password-link`)).body.url;

async function fill(path, fields, browser = new TestBrowser(server)) {
  return browser.submit(await browser.visit(path), fields);
}

it('changes a password, keeps this sign-in and ends the others', async () => {
  const [here, there] = [new TestBrowser(server), new TestBrowser(server)];
  const email = 'editor@example.com';
  const [kept, ended] = [await here.signIn(email), await there.signIn(email)];
  assert.match((await here.visit('/account')).text, /value="editor@example.com"/);
  const done = await fill(
    '/account',
    { email, current: 'lemonmart-demo', ...twice(PASSWORD) },
    here,
  );
  assert.match(done.text, /Your password is saved/);

  assert.equal(await status(await here.refresh(kept)), 200);
  assert.equal(await status(ended), 401);
  assert.equal((await there.refresh(ended)).error, 'invalid_grant');
  assert.equal((await there.authorize()).url.searchParams.has('code'), false);
  assert.equal((await there.tryPassword(email)).status, 400);
  assert.equal(await status(await there.signIn(email, PASSWORD.normalize('NFD'))), 200);
});

it('leaves a password alone when the current one is wrong, or the new one will not do', async () => {
  const proof = { email: 'author@example.com', current: 'lemonmart-demo' };
  const refusals = [
    [{ current: 'wrong', ...twice(PASSWORD) }, /not right/],
    [{ password: PASSWORD, again: `${PASSWORD}!` }, /not the same/],
    [twice('too short'), /Use at least 12 characters/],
    [twice('long '.repeat(60)), /at most 256/],
    [twice('Author@example.com'), /too easy/],
    [twice('ab'.repeat(8)), /too easy/],
  ];
  for (const [fields, reason] of refusals) {
    const page = await fill('/account/password', { ...proof, ...fields });
    assert.equal(page.status, 400);
    assert.match(page.text, reason);
  }
  assert.equal(await status(await new TestBrowser(server).signIn(proof.email)), 200);
});

it('sets a password from a link once, and ends every sign-in', async () => {
  const browser = new TestBrowser(server);
  const old = await browser.signIn('newhire@example.com');
  const link = await linkFor('demo-newhire');
  assert.equal((await fill(link, twice('short'))).status, 400);
  const page = await browser.visit(link);
  const both = await Promise.all([1, 2].map(() => browser.submit(page, twice(PASSWORD))));
  assert.deepEqual(both.map((answer) => answer.status).sort(), [200, 410]);
  assert.match((await browser.visit(link)).text, /has been used, or has expired/);
  assert.equal(await status(old), 401);
  assert.equal(await status(await browser.signIn('newhire@example.com', PASSWORD)), 200);
});

it('voids a link when a newer one is issued, the email changes or the person is deactivated', async () => {
  const { id } = await server.addPerson('Link VerifiedToken', []);
  const edit = { version: 1, name: { first: 'Link' }, email: 'corrected@example.com' };
  const events = [
    () => linkFor(id),
    () => admin.put(`/users/${id}`, edit),
    () => admin.post(`/users/${id}/deactivate`),
  ];
  for (const event of events) {
    const link = await linkFor(id);
    assert.equal((await new TestBrowser(server).visit(link)).status, 200);
    await event();
    assert.equal((await new TestBrowser(server).visit(link)).status, 410);
  }
  assert.equal((await admin.post(`/users/${id}/password-link`)).status, 409);
});

it('lets a link expire after three days', async (t) => {
  const link = await linkFor('demo-author');
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 71 * 3_600_000 });
  assert.equal((await new TestBrowser(server).visit(link)).status, 200);
  t.mock.timers.tick(3_600_000);
  assert.equal((await new TestBrowser(server).visit(link)).status, 410);
});

it('lets someone who was throttled back in with a link', async () => {
  const browser = new TestBrowser(server);
  const email = 'author@example.com';
  const page = await browser.authorize();
  for (let count = 0; count < 10; count++) await browser.submit(page, { email, password: 'wrong' });
  const change = await fill('/account', { email, current: 'lemonmart-demo', ...twice(PASSWORD) });
  assert.equal(change.status, 429);
  await fill(await linkFor('demo-author'), twice(PASSWORD));
  assert.equal(await status(await browser.signIn(email, PASSWORD)), 200);
});

it('does not finish a sign-in that was begun with a password that has since been replaced', async () => {
  const browser = new TestBrowser(server);
  const old = { email: 'admin@example.com', password: 'lemonmart-demo' };
  const paused = await browser.submit(await browser.authorize(), old, { redirect: 'manual' });
  assert.match(paused.url.pathname, /^\/oidc\/auth\//);
  await fill(await linkFor('demo-admin'), twice(PASSWORD));
  assert.equal((await browser.visit(paused.url)).url.href, `${server.url}/`);
  assert.match((await browser.authorize()).url.pathname, /^\/oidc\/sign-in\//);
});

it('signs a person up with no role, whatever the form sends, and only once', async () => {
  const fields = { first: 'Zoë', email: ' Zoe@example.com ', roles: 'admin', ...twice(PASSWORD) };
  const blank = await fill('/account/sign-up', { ...fields, first: ' ', email: 'zoe' });
  assert.match(blank.text, /Enter a first name.*Enter an email/s);
  assert.match((await fill('/account/sign-up', fields)).text, /Your account is ready/);
  const tokens = await new TestBrowser(server).signIn('zoe@example.com', PASSWORD);
  const { body } = await server.withToken(tokens.access_token).get('/me');
  assert.deepEqual([body.displayName, body.roles], ['Zoë', []]);
  assert.equal(
    (await fill('/account/sign-up', { ...fields, email: 'zoe@example.com' })).status,
    409,
  );
});

it('has no sign-up unless the config turns it on', async (t) => {
  const plain = await serverFor({}, t);
  const browser = new TestBrowser(plain);
  const page = await browser.authorize();
  assert.doesNotMatch(page.text, /sign-up/);
  assert.match((await new TestBrowser(server).authorize()).text, /sign-up/);
  const fields = { first: 'A', email: 'a@example.com', ...twice(PASSWORD) };
  const url = new URL('/account/sign-up', plain.url);
  assert.equal((await browser.submit({ ...page, url }, fields)).status, 404);
});

it('refuses every form that lacks its CSRF token', async () => {
  const fields = { first: 'A', email: 'admin@example.com', current: 'lemonmart-demo', csrf: 'x' };
  for (const path of ['/account/password', '/account/sign-up', await linkFor('demo-admin')]) {
    assert.equal((await fill(path, { ...fields, ...twice(PASSWORD) })).status, 403, path);
  }
});
