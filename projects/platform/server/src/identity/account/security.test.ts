import assert from 'node:assert/strict';
import { describe, it, mock } from 'node:test';
import { listFactors, replaceRoles } from '../../people/public-api.ts';
import {
  addAccount,
  appCode,
  auditedFor,
  CookieBrowser,
  enrolApp,
  keyOn,
  recoveryCodesOn,
  serverFor,
  stepOf,
  TestBrowser,
} from '../../testing/public-api.ts';
import { CLIENT_ID } from '../built-in/addresses.ts';
import { browserName } from './browser-name.ts';

mock.timers.enable({ apis: ['Date'], now: Date.now() });

const server = await serverFor({
  config: { auth: { provider: 'built-in', secondFactor: { requiredRoles: ['admin'] } } },
});
const { context } = server;

const PAGE = '/account/security';
const MINUTE = 60_000;
const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0';
const password = 'lemonmart-demo';
const status = async (tokens) => (await server.withToken(tokens.access_token).get('/me')).status;

function signInsOn({ text }) {
  return Array.from(text.matchAll(/id="sign-in-([^"]+)">(.*?)<\/div>/gs), ([, uid, row]) => ({
    uid,
    text: row
      .replace(/<[^>]+>/g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  }));
}

async function signedIn(email, userAgent?) {
  const browser = new TestBrowser(server);
  if (userAgent) browser.userAgent = userAgent;
  return { browser, tokens: await browser.signIn(email) };
}

describe('the list of sign-ins', () => {
  it('names each browser once, with when it was first and last seen, and marks this one', async () => {
    const { email } = await addAccount(context);
    const there = await signedIn(email, FIREFOX);
    mock.timers.tick(120 * MINUTE);
    await there.browser.signIn(email);
    mock.timers.tick(30 * MINUTE);
    await there.browser.refresh(there.tokens);
    mock.timers.tick(5 * MINUTE);
    const { browser } = await signedIn(email);
    assert.deepEqual(
      signInsOn(await browser.visit(PAGE)).map(({ text }) => text),
      [
        'An unknown browser This browser First seen just now Last seen just now',
        'Firefox on Windows First seen 2 hours ago Last seen 5 minutes ago',
      ],
    );
    mock.timers.tick(13.5 * 60 * MINUTE);
    assert.equal(signInsOn(await browser.visit(PAGE)).length, 1);
  });

  it("ends the chosen one at once, with all of its tokens, and never another person's", async () => {
    const person = await addAccount(context);
    const [here, there] = [await signedIn(person.email), await signedIn(person.email)];
    const secondTab = await there.browser.exchange(await there.browser.authorize());
    const page = await here.browser.visit(PAGE);
    const end = signInsOn(page)[1]!.uid;

    const stranger = (await signedIn((await addAccount(context)).email)).browser;
    await stranger.submit(await stranger.visit(PAGE), { end });
    assert.equal((await here.browser.submit(page, { end, csrf: '' })).status, 403);
    assert.equal(await status(there.tokens), 200);

    assert.equal(signInsOn(await here.browser.submit(page, { end })).length, 1);
    assert.deepEqual(
      await Promise.all([there.tokens, secondTab, here.tokens].map(status)),
      [401, 401, 200],
    );
    assert.equal((await there.browser.refresh(there.tokens)).error, 'invalid_grant');
    assert.notEqual(stepOf(await there.browser.authorize()), 'callback');
    assert.deepEqual(await auditedFor(context, person), ['user.sign-in-ended']);
  });

  it('ends all the others, one from before browsers were noted among them, and then this one', async () => {
    const { email } = await addAccount(context);
    const old = await signedIn(email);
    await context.db.deleteFrom('signInSightings').execute();
    const [there, here] = [await signedIn(email), await signedIn(email)];
    const page = await here.browser.visit(PAGE);
    assert.equal(signInsOn(page)[2]!.text, 'An unknown browser');
    await here.browser.submit(page, { end: 'all-others' });
    assert.deepEqual(
      await Promise.all([old, there, here].map(({ tokens }) => status(tokens))),
      [401, 401, 200],
    );
    assert.equal(
      stepOf(await here.browser.submit(page, { end: signInsOn(page)[0]!.uid })),
      'signed-out',
    );
    assert.equal(await status(here.tokens), 401);
    assert.equal((await here.browser.visit(PAGE)).status, 403);
  });

  it('lets no session take a new id without the password, and so outlive its end', async () => {
    const renamings = [
      async (browser) => {
        const { url } = await browser.authorize({ prompt: 'login' });
        await browser.visit(url.href.replace('sign-in', 'auth'));
      },
      async (browser) => {
        const page = await browser.visit(`/oidc/session/end?client_id=${CLIENT_ID}`);
        const xsrf = /name="xsrf" value="([^"]+)"/.exec(page.text)![1];
        await browser.submit({ ...page, url: new URL('end/confirm', page.url) }, { xsrf });
      },
    ];
    for (const rename of renamings) {
      const { browser, tokens } = await signedIn((await addAccount(context)).email);
      await rename(browser);
      assert.deepEqual([(await browser.visit(PAGE)).status, await status(tokens)], [403, 401]);
    }
  });

  it('names the browser and ends its sign-in when the server holds the tokens', async (t) => {
    const config = { auth: { provider: 'built-in', storage: 'server' } } as const;
    const holding = await serverFor({ config }, t);
    const { email } = await addAccount(holding.context);
    const [here, there] = [new CookieBrowser(holding), new CookieBrowser(holding)];
    there.userAgent = FIREFOX;
    await there.enter(email);
    mock.timers.tick(10 * MINUTE);
    await there.renew();
    await here.enter(email);

    const page = await here.visit(PAGE);
    const { uid, text } = signInsOn(page)[1]!;
    assert.equal(text, 'Firefox on Windows First seen 10 minutes ago Last seen just now');
    await here.submit(page, { end: uid });
    assert.equal((await there.call('/api/v1/me')).status, 401);
    assert.equal(await there.renew(), undefined);
    assert.equal((await here.call('/api/v1/me')).status, 200);
  });

  it('tells browsers apart, though each claims to be the others', () => {
    const webKit = 'AppleWebKit/537.36 (KHTML, like Gecko)';
    const agents = {
      'Edge on Windows': `(Windows NT 10.0) ${webKit} Chrome/140.0 Safari/537.36 Edg/140.0`,
      'Chrome on Android': `(Linux; Android 10; K) ${webKit} Chrome/140.0 Mobile Safari/537.36`,
      'Safari on iPhone': `(iPhone; CPU iPhone OS 18_0 like Mac OS X) ${webKit} Safari/604.1`,
      'an unknown browser': '<b>',
    };
    assert.deepEqual(Object.values(agents).map(browserName), Object.keys(agents));
  });
});

describe('changing factors', () => {
  async function enrolled() {
    const person = await addAccount(context);
    const browser = new TestBrowser(server);
    const added = await enrolApp(browser, person.email);
    const [factor] = await listFactors(context.db, person.id);
    /** Opens a page that needs fresh proof, and gives it. */
    const open = async (path) => {
      const verify = await browser.submit(await browser.visit(`${PAGE}/${path}`), { password });
      return browser.submit(verify, { code: appCode(added.key, 1) });
    };
    return { ...person, ...added, browser, open, remove: `remove/${factor!.id}` };
  }

  it('adds a first one after the password, and ends every sign-in but this', async () => {
    const { email } = await addAccount(context);
    const [there, { browser, tokens }] = [await signedIn(email), await signedIn(email)];
    const confirm = await browser.visit(`${PAGE}/add-app`);
    assert.equal(stepOf(confirm), 'confirm');
    assert.equal((await browser.submit(confirm, { password: 'wrong' })).status, 400);
    const offer = await browser.submit(confirm, { password });
    assert.doesNotMatch(offer.text, /passkey/, 'at an IP address');
    const code = appCode(keyOn(offer));
    const codes = await browser.submit(offer, { code });
    assert.equal(recoveryCodesOn(codes).length, 10);
    assert.deepEqual(
      recoveryCodesOn(await browser.submit(offer, { code })),
      recoveryCodesOn(codes),
    );
    assert.match((await browser.submit(codes, {})).text, /Authenticator app.*10 left/s);
    assert.deepEqual(recoveryCodesOn(await browser.visit(codes.url)), []);
    assert.deepEqual([await status(there.tokens), await status(tokens)], [401, 200]);
    assert.equal(stepOf(await browser.authorize()), 'callback');
  });

  it('needs the password and the factor anew, and that for only ten minutes', async () => {
    const { id, key, browser, remove } = await enrolled();
    const page = await browser.visit(PAGE);
    const expectAllAt = async (step) => {
      for (const path of [remove, 'add-app', 'add-passkey', 'new-codes']) {
        const url = new URL(`${PAGE}/${path}`, page.url);
        assert.equal(stepOf(await browser.submit({ ...page, url }, {})), step, path);
      }
    };
    await expectAllAt('confirm');
    const confirm = await browser.visit(`${PAGE}/confirm?next=//other.example`);
    const verify = await browser.submit(confirm, { password });
    await expectAllAt('verify');
    assert.equal((await browser.submit(verify, { code: appCode(key, 1) })).url.href, page.url.href);
    mock.timers.tick(10 * MINUTE);
    await expectAllAt('confirm');
    assert.equal((await listFactors(context.db, id)).length, 1);
  });

  it('replaces the recovery codes', async () => {
    const { email, browser, open, codes } = await enrolled();
    const fresh = recoveryCodesOn(await browser.submit(await open('new-codes'), {}));
    const later = new TestBrowser(server);
    const page = await later.visit(new URL('recover', (await later.tryPassword(email)).url));
    assert.equal((await later.submit(page, { code: codes[0]! })).status, 400);
    assert.equal(stepOf(await later.submit(page, { code: fresh[0]! })), 'callback');
  });

  it('removes the last one, and with it every sign-in that came of it', async () => {
    const person = await enrolled();
    const page = await person.open(person.remove);
    assert.equal(stepOf(await person.browser.submit(page, {})), 'signed-out');
    assert.equal(await status(person.tokens), 401);
    assert.equal(await status((await signedIn(person.email)).tokens), 200);
    assert.deepEqual(await auditedFor(context, person), [
      'user.factor-added',
      'user.factor-removed',
    ]);
  });

  it("keeps the last one of a role that needs one, until there is another, and leaves other people's", async () => {
    const [{ id, browser, open, remove, tokens }, stranger] = [await enrolled(), await enrolled()];
    const page = await open(remove);
    await replaceRoles(context.db, id, ['admin']);
    assert.equal((await browser.submit(page, {})).status, 409);
    await browser.submit({ ...page, url: new URL(`${PAGE}/${stranger.remove}`, page.url) }, {});
    assert.equal((await listFactors(context.db, stranger.id)).length, 1);

    const offer = await browser.visit(`${PAGE}/add-app`);
    await browser.submit(offer, { code: appCode(keyOn(offer)) });
    assert.equal(stepOf(await browser.submit(page, {})), 'security');
    assert.equal((await listFactors(context.db, id)).length, 1);
    assert.equal(await status(tokens), 200);
  });
});
