import assert from 'node:assert/strict';
import { it } from 'node:test';
import { countAttempt, passwordLimits } from '../../people/credentials/throttle.ts';
import { checkPassword, countSignUp } from '../../people/public-api.ts';
import { serverFor, TestBrowser } from '../../testing/public-api.ts';

const server = await serverFor({ demo: true });

const signedIn = (page) => page.url.searchParams.has('code');
const alertOf = (page) => /role="alert">([^<]*)/.exec(page.text)?.[1];
const EDITOR = { email: 'editor@example.com', password: 'lemonmart-demo' };

it('runs no script, cannot be framed, and is never cached', async () => {
  const page = await new TestBrowser(server).authorize();
  assert.doesNotMatch(page.text, /<script/);
  assert.match(
    page.headers.get('content-security-policy')!,
    /default-src 'none'.*ancestors 'none'/,
  );
  assert.equal(page.headers.get('cache-control'), 'no-store');
});

it('signs in an email in another letter case, with stray spaces', async () => {
  assert.ok(signedIn(await new TestBrowser(server).tryPassword(' \u00a0Editor@EXAMPLE.com\t')));
});

it('refuses a wrong password and an unknown email alike, and lets one try again', async () => {
  const browser = new TestBrowser(server);
  const unknown = await browser.tryPassword('nobody@example.com');
  const wrong = await browser.tryPassword('editor@example.com', 'not-the-password');
  assert.deepEqual(
    [wrong.status, alertOf(wrong)],
    [400, 'The email or the password is not right.'],
  );
  assert.deepEqual([unknown.status, alertOf(unknown)], [wrong.status, alertOf(wrong)]);
  assert.match(wrong.text, /value="editor@example.com"/);
  assert.doesNotMatch(wrong.text, /not-the-password/);
  assert.ok(signedIn(await browser.submit(wrong, EDITOR)));
});

it('shows what was typed as text', async () => {
  const page = await new TestBrowser(server).tryPassword('"><b>bold\0</b>');
  assert.equal(page.status, 400);
  assert.doesNotMatch(page.text, /<b>/);
});

it('offers the demo accounts in demo mode, one click each', async () => {
  const browser = new TestBrowser(server);
  const page = await browser.authorize();
  assert.equal(page.text.match(/name="demo"/g)!.length, 4);
  assert.ok(signedIn(await browser.submit(page, { demo: 'newhire@example.com' })));
});

it('refuses a form with no token, with the token of another browser, or from another origin', async () => {
  const browser = new TestBrowser(server);
  const page = await browser.authorize();
  const { text } = await new TestBrowser(server).authorize();
  const answers = [
    await browser.submit(page, { ...EDITOR, csrf: '' }),
    await browser.submit({ ...page, text }, EDITOR),
    await browser.submit(page, EDITOR, { headers: { origin: 'http://localhost:1' } }),
  ];
  assert.deepEqual(
    answers.map(({ status }) => status),
    [403, 403, 403],
  );
  assert.ok(signedIn(await browser.submit(page, EDITOR, { headers: { origin: server.url } })));
});

it('leads a finished page back to the shell', async () => {
  const browser = new TestBrowser(server);
  const page = await browser.authorize();
  await browser.submit(page, EDITOR);
  assert.equal((await browser.visit(page.url)).url.pathname, '/');
  assert.equal((await browser.visit(page.url.href.replace('sign-in', 'auth'))).url.pathname, '/');
});

it('starts again from a page that was left open too long, and says why', async (t) => {
  const browser = new TestBrowser(server);
  const page = await browser.authorize();
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 3_700_000 });
  assert.equal((await browser.submit(page, EDITOR)).url.pathname, '/');
  assert.match((await browser.authorize()).text, /open too long/);
  assert.doesNotMatch((await browser.authorize()).text, /open too long/);
});

it('tells a browser that refuses cookies so, instead of sending it round in a loop', async () => {
  const browser = new TestBrowser(server);
  const { url } = await browser.authorize();
  browser.cookies.clear();
  const page = await browser.visit(url);
  assert.equal(page.status, 400);
  assert.match(page.text, /Allow cookies/);
});

it('stops after ten wrong passwords, even sent at once, until a quarter of an hour is over', async (t) => {
  const browser = new TestBrowser(server);
  const page = await browser.authorize();
  const guesses = Array.from({ length: 14 }, (_, index) =>
    browser.submit(page, { email: `Author@example.com${' '.repeat(index)}`, password: 'wrong' }),
  );
  const statuses = (await Promise.all(guesses)).map(({ status }) => status);
  assert.deepEqual(statuses.sort(), [...Array(10).fill(400), ...Array(4).fill(429)]);

  const right = await browser.tryPassword('author@example.com');
  assert.equal(alertOf(right), 'Too many attempts. Try again in 15 minutes.');
  assert.ok(Number(right.headers.get('retry-after')) > 0);
  assert.ok(signedIn(await browser.tryPassword('editor@example.com')));

  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 15 * 60_000 });
  assert.ok(signedIn(await browser.tryPassword('author@example.com')));
});

const guess = (email, password, ip) =>
  checkPassword(server.context, { email, password, ip }).then(
    () => 200,
    ({ status }) => status,
  );

it('lets one address lock only itself out, but limits guesses from many together', async () => {
  const email = 'admin@example.com';
  for (let count = 0; count < 60; count++) await guess(email, 'wrong', 'address-0');
  assert.equal(await guess(email, 'lemonmart-demo', 'address-1'), 200);
  for (let count = 0; count < 40; count++) await guess(email, 'wrong', `address-${count + 1}`);
  assert.equal(await guess(email, 'lemonmart-demo', 'address-99'), 429);
});

it('never counts a right password against anyone', async () => {
  for (let count = 0; count < 105; count++) {
    assert.equal(await guess('newhire@example.com', 'lemonmart-demo', 'portal'), 200);
  }
});

it('limits one address to 100 guesses across all emails, and to 10 sign-ups', async () => {
  const { db } = server.context;
  const guessAt = (email) => countAttempt(db, passwordLimits(email, 'busy'));
  for (let count = 0; count < 100; count++) await guessAt(`${count}@example.com`);
  await assert.rejects(guessAt('next@example.com'), { status: 429 });
  for (let count = 0; count < 10; count++) await countSignUp(db, 'busy');
  await assert.rejects(countSignUp(db, 'busy'), { status: 429 });
});

it("takes a client's address from a proxy only when that proxy is trusted", async (t) => {
  const proxied = await serverFor({ trustProxy: ['127.0.0.1'] }, t);
  const seen = [];
  for (const each of [server, proxied]) {
    const browser = new TestBrowser(each);
    const headers = { 'x-forwarded-for': '192.0.2.7' };
    await browser.submit(await browser.authorize(), { email: 'who@example.com' }, { headers });
    seen.push((await each.as('admin').get('/audit?search=192.0.2.7')).body.total);
  }
  assert.deepEqual(seen, [0, 1]);
});
