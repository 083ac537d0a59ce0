import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, describe, it, mock } from 'node:test';
import { decodeJwt } from 'jose';
import { schemaWith } from '../../app/public-api.ts';
import { backUp, restore } from '../../backup/public-api.ts';
import {
  changePeople,
  checkForRotation,
  endSignIns,
  issuePasswordLink,
  OPERATOR,
  resetFactors,
  rotateEncryptionKey,
  setActive,
} from '../../people/public-api.ts';
import {
  addAccount,
  appCode,
  auditedFor,
  enrolApp,
  keyOn,
  serverFor,
  startTestServer,
  stepOf,
  storedBytes,
  TEST_PERMISSIONS,
  TEST_POSTGRES,
  TestBrowser,
  testPlace,
  untilBlocked,
} from '../../testing/public-api.ts';
import { TestPasskey } from '../../testing/test-passkey.ts';

// The clock stands still, so that no half minute ends in the middle of a test.
mock.timers.enable({ apis: ['Date'], now: Date.now() });

const shared = {
  publicUrl: 'https://portal.example',
  trustProxy: ['loopback'],
  config: { permissions: { ...TEST_PERMISSIONS, releaser: ['users:write', 'remotes:release'] } },
};
const server = await startTestServer(shared);
const other = await startTestServer({ ...shared, dataFolder: server.context.settings.dataFolder });
after(async () => {
  await other.close();
  await server.close();
});

const MINUTE = 60_000;
const NEW_PASSWORD = { password: 'several unrelated words', again: 'several unrelated words' };
const status = async (tokens) => (await server.withToken(tokens.access_token).get('/me')).status;

async function enrolled(roles: string[] = []) {
  const person = await addAccount(server.context, roles);
  return { ...person, ...(await enrolApp(new TestBrowser(server), person.email)) };
}

/** A new browser that has given the right password. */
async function pastPassword(email, at = server, password?) {
  const browser = new TestBrowser(at);
  const page = await browser.tryPassword(email, password);
  const recover = { ...page, url: new URL('recover', page.url) };
  return {
    browser,
    page,
    send: (code) => browser.submit(page, { code }),
    recover: (code) => browser.submit(recover, { code }),
  };
}

describe('an authenticator app', () => {
  it('is asked for after the password, and its code may be typed with a space', async () => {
    const { email, key } = await enrolled();
    const { browser, page, send } = await pastPassword(email);
    assert.equal(stepOf(page), 'verify');
    assert.doesNotMatch(page.text, /<script/);
    for (const wrong of ['', 'é23456', appCode(key, 2)])
      assert.equal((await send(wrong)).status, 400);
    const tokens = await browser.exchange(await send(appCode(key, 1).replace(/^.../, '$& ')));
    assert.equal(decodeJwt(tokens.access_token).acr, 'mfa');
  });

  it('takes no code twice: not the one that added it, nor one from before the last', async () => {
    const { email, key } = await enrolled();
    assert.match((await (await pastPassword(email)).send(appCode(key))).text, /has been used/);
    mock.timers.tick(MINUTE);
    assert.equal(stepOf(await (await pastPassword(email)).send(appCode(key))), 'callback');
    const { send } = await pastPassword(email);
    for (const steps of [0, -1])
      assert.match((await send(appCode(key, steps))).text, /has been used/);
  });

  it('is stored encrypted, and its recovery codes as hashes', async () => {
    const { key, codes } = await enrolled();
    assert.equal(new Set(codes).size, 10);
    const stored = await storedBytes(server.context);
    for (const secret of [key, codes[0]!, codes[0]!.replaceAll('-', '')]) {
      assert.ok(!stored.includes(secret));
    }
  });
});

describe('on two instances', () => {
  it('one of several requests that bring the same code at once gets in', async () => {
    const { email, key, codes } = await enrolled();
    for (const [way, code] of Object.entries({ send: appCode(key, 1), recover: codes[0] })) {
      const tries = await Promise.all(
        [server, other, server, other].map((at) => pastPassword(email, at)),
      );
      const pages = await Promise.all(tries.map((each) => each[way](code)));
      assert.equal(pages.filter((page) => stepOf(page) === 'callback').length, 1, way);
      mock.timers.tick(15 * MINUTE);
    }
  });

  it('five wrong codes stop the account for a quarter of an hour, whoever retypes the password', async () => {
    const { email, key } = await enrolled();
    const tries = [await pastPassword(email), await pastPassword(email, other)];
    const guesses = Array.from({ length: 8 }, (_, index) =>
      tries[index % 2]!.send(appCode(key, 9)),
    );
    const statuses = (await Promise.all(guesses)).map((page) => page.status);
    assert.deepEqual(statuses.sort(), [...Array(5).fill(400), ...Array(3).fill(429)]);
    const again = await pastPassword(email);
    assert.match((await again.send(appCode(key, 1))).text, /Try again in 15 minutes/);
    mock.timers.tick(15 * MINUTE);
    assert.equal(stepOf(await (await pastPassword(email)).send(appCode(key))), 'callback');
  });
});

it('allows twenty wrong codes in a day', async () => {
  const { email, key } = await enrolled();
  for (let round = 0; round < 4; round++) {
    const { send } = await pastPassword(email);
    for (let guess = 0; guess < 5; guess++) assert.equal((await send('wrong')).status, 400);
    mock.timers.tick(15 * MINUTE);
  }
  assert.match((await (await pastPassword(email)).send(appCode(key))).text, /again in 23 hours/);
});

it('stops wrong recovery codes at their address, so that the owner still gets in', async () => {
  const { email, key, codes } = await enrolled();
  const { send, recover } = await pastPassword(email);
  for (const guess of [send, recover]) {
    for (let count = 0; count < 5; count++) assert.equal((await guess('wrong')).status, 400);
  }
  assert.equal((await recover(codes[0])).status, 429);

  const { browser, page } = await pastPassword(email);
  const from = (url, code) =>
    browser.submit({ ...page, url }, { code }, { headers: { 'x-forwarded-for': '192.0.2.7' } });
  assert.equal((await from(page.url, appCode(key, 1))).status, 429);
  assert.equal(stepOf(await from(new URL('recover', page.url), codes[0])), 'callback');
});

it("takes a recovery code once, in any letter case, and never another person's", async () => {
  const [person, stranger] = [await enrolled(), await enrolled()];
  const typed = ` ${person.codes[3]!.toUpperCase().replaceAll('-', ' ')}`;
  assert.equal(stepOf(await (await pastPassword(person.email)).recover(typed)), 'callback');
  const { recover } = await pastPassword(person.email);
  for (const code of [typed, stranger.codes[0]]) assert.equal((await recover(code)).status, 400);
  assert.deepEqual(await auditedFor(server.context, person), [
    'user.factor-added',
    'user.factor-failed',
    'user.factor-failed',
    'user.recovery-code-used',
  ]);
});

describe('a passkey', () => {
  async function withPasskey() {
    const { email } = await addAccount(server.context);
    const [browser, passkey] = [new TestBrowser(server), new TestPasskey()];
    const first = await browser.authorize({ acr_values: 'mfa' });
    const offer = await browser.submit(first, { email, password: 'lemonmart-demo' });
    const page = await browser.visit(new URL('add-passkey', offer.url));
    assert.equal((await browser.submit(page, { passkey: '{"response":7}' })).status, 400);
    assert.equal(stepOf(await browser.submit(page, passkey.create(page))), 'recovery-codes');
    return { email, passkey };
  }

  it('signs in, even while the codes are stopped, and its answer works only that once', async () => {
    const { email, passkey } = await withPasskey();
    const { browser, page, recover } = await pastPassword(email);
    for (let guess = 0; guess < 5; guess++) await recover('wrong');
    assert.equal((await recover('wrong')).status, 429);
    const answer = passkey.get(page);
    const second = await pastPassword(email, other);
    assert.equal((await second.browser.submit(second.page, answer)).status, 400);
    assert.equal((await browser.submit(page, answer, { redirect: 'manual' })).status, 303);
    // The password again starts the same sign-in over, so only the challenge stands in the way.
    const start = { ...page, url: new URL(page.url.href.replace('/verify', '')) };
    const again = await browser.submit(start, { email, password: 'lemonmart-demo' });
    assert.equal((await browser.submit(again, answer)).status, 400);
    const tokens = await browser.exchange(await browser.submit(again, passkey.get(again)));
    assert.deepEqual(decodeJwt(tokens.id_token).amr, ['pwd', 'swk', 'mfa']);
  });

  it("is refused when it is another person's, was used at another site, or is malformed", async () => {
    const [{ email, passkey }, stranger] = [await withPasskey(), await withPasskey()];
    const { browser, page } = await pastPassword(email);
    const answers = [stranger.passkey.get(page), passkey.get(page, 'https://other.example')];
    for (const answer of [...answers, { passkey: '{' }, { passkey: 'null' }]) {
      assert.equal((await browser.submit(page, answer)).status, 400);
    }
  });
});

describe('a password alone', () => {
  it('cannot add a factor in place of the one that it lacks, nor skip to the end', async () => {
    const { browser, page } = await pastPassword((await enrolled()).email);
    for (const step of ['add-app', 'add-passkey', 'recovery-codes']) {
      const url = new URL(step, page.url);
      assert.equal(stepOf(await browser.visit(url)), 'verify');
      assert.equal(stepOf(await browser.submit({ ...page, url }, {})), 'verify');
    }
    const resume = page.url.href.replace('sign-in', 'auth').replace('/verify', '');
    assert.match((await browser.visit(resume)).url.pathname, /^\/oidc\/sign-in\/[^/]+$/);
    assert.equal((await browser.visit('/account/security')).status, 403);
  });

  it('cannot finish adding a factor once the owner has added one', async () => {
    const { email } = await addAccount(server.context);
    const browser = new TestBrowser(server);
    const first = await browser.authorize({ acr_values: 'mfa' });
    const offer = await browser.submit(first, { email, password: 'lemonmart-demo' });
    await enrolApp(new TestBrowser(server), email);
    assert.equal(stepOf(await browser.submit(offer, { code: appCode(keyOn(offer)) })), 'verify');
  });

  it('cannot finish a sign-in that it put off until the owner had added one', async () => {
    const { email } = await addAccount(server.context);
    const browser = new TestBrowser(server);
    const guess = { email, password: 'lemonmart-demo' };
    const held = await browser.submit(await browser.authorize(), guess, { redirect: 'manual' });
    await enrolApp(new TestBrowser(server), email);
    assert.equal((await browser.visit(held.url)).url.href, 'https://portal.example/');
    assert.equal((await browser.visit('/account/security')).status, 403);
  });

  it('cannot change the password', async () => {
    const { email, key } = await enrolled();
    const { browser, send } = await pastPassword(email);
    const form = await browser.visit('/account/password');
    const change = () =>
      browser.submit(form, { email, current: 'lemonmart-demo', ...NEW_PASSWORD });
    assert.equal((await change()).status, 403);
    const tokens = await browser.exchange(await send(appCode(key, 1)));
    assert.equal(stepOf(await change()), 'done');
    assert.equal(await status(await browser.refresh(tokens)), 200);
  });

  it('gets no further for having been set by a link, which leaves the count of guesses too', async () => {
    const { id, email, key } = await enrolled();
    const before = await pastPassword(email);
    for (let guess = 0; guess < 5; guess++) await before.send('wrong');
    const link = await issuePasswordLink(server.context, id, OPERATOR);
    const browser = new TestBrowser(server);
    await browser.submit(await browser.visit(link.url), NEW_PASSWORD);
    assert.notEqual(stepOf(await browser.authorize()), 'callback');
    const { page, send } = await pastPassword(email, server, NEW_PASSWORD.password);
    assert.equal(stepOf(page), 'verify');
    assert.equal((await send(appCode(key, 1))).status, 429);
    assert.match((await before.send(appCode(key, 1))).text, /name="password"/);
  });

  it('is asked for again after ten minutes, or once the account is deactivated', async () => {
    const { id, email, key } = await enrolled();
    const slow = await pastPassword(email);
    mock.timers.tick(10 * MINUTE);
    assert.match((await slow.send(appCode(key))).text, /open too long.*name="password"/s);
    const { send } = await pastPassword(email);
    await setActive(server.context, id, false, OPERATOR);
    assert.match((await send(appCode(key))).text, /name="password"/);
  });
});

describe('a reset', () => {
  const reset = (client, { id }) => client.post(`/users/${id}/reset-second-factor`);

  it('removes factors, codes, sign-ins and the count of guesses, and is audited', async () => {
    const person = await enrolled();
    const admin = server.as('admin');
    const { send } = await pastPassword(person.email);
    for (let guess = 0; guess < 5; guess++) await send('wrong');
    assert.equal((await admin.get(`/users/${person.id}`)).body.hasSecondFactor, true);
    assert.equal((await reset(admin, person)).body.hasSecondFactor, false);
    assert.equal(await status(person.tokens), 401);
    const { items } = (await admin.get('/audit?action=user.factor-reset')).body;
    assert.match(items[0].summary, /^Reset the second factor of Holder/);
    assert.equal((await reset(admin, person)).body.code, 'no-second-factor');

    await enrolApp(new TestBrowser(server), person.email);
    const { recover } = await pastPassword(person.email);
    assert.equal((await recover(person.codes[0])).status, 400);
  });

  it('stops a sign-in that had passed the factor and was put off', async () => {
    const { id, email, key } = await enrolled();
    const { browser, page } = await pastPassword(email);
    const held = await browser.submit(page, { code: appCode(key, 1) }, { redirect: 'manual' });
    await resetFactors(server.context, id, OPERATOR);
    assert.equal((await browser.visit(held.url)).url.href, 'https://portal.example/');
    assert.notEqual(stepOf(await browser.authorize()), 'callback');
  });

  const sideBySide = { skip: !TEST_POSTGRES && 'SQLite has one writer at a time' };

  it('stops a sign-in that is finished before the reset has committed', sideBySide, async () => {
    const { id, email, key } = await enrolled();
    const { browser, page } = await pastPassword(email, other);
    const held = await browser.submit(page, { code: appCode(key, 1) }, { redirect: 'manual' });
    const { finishing } = await changePeople(server.context, async ({ db }) => {
      await db.deleteFrom('secondFactors').where('personId', '=', id).execute();
      await endSignIns(db, id);
      const finishing = browser.visit(held.url);
      await untilBlocked(server.context.db, finishing);
      return { finishing };
    });
    assert.equal((await finishing).url.href, 'https://portal.example/');
    assert.notEqual(stepOf(await browser.authorize()), 'callback');
  });

  it("needs users:write, a releaser's needs a releaser, and nobody resets their own", async () => {
    const releaser = await enrolled(['releaser']);
    assert.equal((await reset(server.as('editor'), await enrolled())).status, 403);
    assert.equal((await reset(server.as('admin'), releaser)).body.code, 'releasers-only');
    const own = server.withToken(releaser.tokens.access_token);
    assert.equal((await reset(own, releaser)).body.code, 'own-account');
    assert.equal((await reset(server.as('releaser'), releaser)).status, 200);
  });
});

it('keeps a factor, its recovery codes and its last code through a new key and a restore', async (t) => {
  const { email, key, codes } = await enrolled();
  const { settings } = server.context;
  await rotateEncryptionKey(server.context, () => checkForRotation(server.context));
  const [file, dataFolder] = [
    join(settings.dataFolder, 'backup'),
    join(settings.dataFolder, 'new'),
  ];
  await backUp(settings, schemaWith([]), file);
  await restore({ ...settings, ...(await testPlace(dataFolder)) }, schemaWith([]), file);
  const restored = await serverFor({ ...shared, dataFolder }, t);

  const { send } = await pastPassword(email, restored);
  assert.match((await send(appCode(key))).text, /has been used/);
  assert.equal(stepOf(await send(appCode(key, 1))), 'callback');
  assert.equal(stepOf(await (await pastPassword(email, restored)).recover(codes[0])), 'callback');
});
