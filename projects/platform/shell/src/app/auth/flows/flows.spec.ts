import { TestBrowser } from '../testing/test-browser';
import { until } from '../testing/test-tab';
import { safeReturnUrl } from './sign-in-flow';

describe('safeReturnUrl', () => {
  it('keeps a path with its query and fragment', () => {
    for (const url of ['/orders?a=//b#c', '/authors']) expect(safeReturnUrl(url)).toBe(url);
  });

  it('ignores what leaves the site or would sign in again', () => {
    const urls = [
      'https://other.test/',
      '//other.test',
      '/\\other.test',
      '/\t/other.test',
      '/.//other.test',
      'javascript:void 0',
      '/auth/callback?code=1',
      '/a/../auth',
      undefined,
    ];
    expect(urls.filter((url) => safeReturnUrl(url) !== '/')).toEqual([]);
  });
});

describe('signing in', () => {
  const browser = new TestBrowser();

  it('moves a signed-in user on from a bookmarked sign-in page or callback', async () => {
    const tab = await browser.signedInTab('/pages');
    for (const url of ['/auth/sign-in', '/auth/callback?code=old&state=old']) {
      await tab.visit(url);
      await until(() => tab.url === '/');
    }
    expect(tab.loads).toEqual([]);
  });

  it("returns to the URL first asked for after the provider's error and a second try", async () => {
    const tab = await browser.open();
    await browser.roundTrip(tab, '/pages?draft=1', { error: 'access_denied' });
    await tab.press('Sign in');
    await tab.visit(browser.servers.authorize(await until(() => tab.loads.pop())));
    await tab.shows('Screen');
    expect(tab.url).toBe('/pages?draft=1');
  });

  for (const [subject, url] of [
    ['first', '/notes?about=pay'],
    ['second', '/'],
  ] as const) {
    it(`sends the ${subject} user to ${url} when the window is blocked and the tab is used`, async () => {
      const before = await browser.signedInTab('/notes?about=pay');
      browser.servers.liveRefreshTokens.clear();
      browser.pass(700);
      await before.auth.accessToken();
      spyOn(window, 'open').and.returnValue(null);
      await before.auth.signIn();
      await until(() => before.element.querySelector('dialog'));
      await before.press('Sign in again');
      expect(await before.alert()).toContain('blocked');
      await before.press('Use this tab instead');
      const address = await until(() => before.loads.pop());
      before.close();

      browser.servers.subject = subject;
      const after = await browser.open();
      await after.visit(browser.servers.authorize(address));
      await after.shows('Screen');
      expect(after.url).toBe(url);
    });
  }
});

describe('signing out', () => {
  const browser = new TestBrowser();

  it("tells the remotes, revokes the refresh token and ends the provider's session", async () => {
    const tab = await browser.signedInTab();
    const events: string[] = [];
    tab.auth.events$.subscribe(({ type }) => events.push(type));
    await tab.auth.signOut();
    expect([events, browser.servers.liveRefreshTokens.size]).toEqual([['signed-out'], 0]);
    expect(tab.loads).toEqual([jasmine.stringMatching(/\/end\?id_token_hint=ey.*post_logout/)]);
  });

  it("ends the provider's session even when revocation fails", async () => {
    const tab = await browser.signedInTab();
    browser.servers.intercept = (path) =>
      path === '/revoke' ? new Response('', { status: 500 }) : undefined;
    await tab.auth.signOut();
    expect(tab.loads[0]).toContain('/end?');
  });

  it('works when the provider is down, says so, and makes the next user give a password', async () => {
    const tab = await browser.signedInTab('/notes');
    browser.servers.intercept = () => Promise.reject(new TypeError('Failed to fetch'));
    await tab.auth.signOut();
    expect(tab.loads).toEqual(['auth/signed-out']);
    tab.close();

    browser.servers.intercept = undefined;
    const next = await browser.open();
    await next.visit('/auth/signed-out');
    await next.shows('may still remember you');
    await next.press('Sign in');
    expect(await until(() => next.loads[0])).toContain('prompt=login');
  });

  it("stays on the page when the shell's host is gone, though the provider is up", async () => {
    (await browser.signedInTab()).close();
    const tab = await browser.open({ canLoad: async () => false });
    await tab.auth.signOut();
    expect([tab.loads, browser.servers.liveRefreshTokens.size]).toEqual([['nothing'], 0]);
  });

  it('is not overtaken by a guard that wants a sign-in', async () => {
    const tab = await browser.signedInTab();
    await Promise.all([tab.auth.signOut(), tab.visit('/pages')]);
    await tab.shows('Signing out');
    expect(tab.loads).toEqual([jasmine.stringContaining('/end?')]);
  });
});

describe('idle sign-out', () => {
  const browser = new TestBrowser();
  const type = () => document.dispatchEvent(new KeyboardEvent('keydown'));

  beforeEach(() => {
    browser.config = { idleSignOut: { afterSeconds: 300, warnSeconds: 120 } };
  });

  it('warns, and starts over when the user stays', async () => {
    const tab = await browser.signedInTab();
    browser.pass(200);
    await tab.press('Stay signed in');
    await until(() => !tab.element.querySelector('dialog'));
    browser.pass(200);
    await tab.shows('Are you still there?');
    expect(tab.auth.status()).toBe('signed-in');
  });

  it('is not put off by the key that wakes the machine, and one tab tells the provider', async () => {
    const tabs = [await browser.signedInTab(), await browser.open()];
    browser.pass(301);
    type();
    await until(() => tabs.every(({ loads }) => loads.length));
    expect(tabs.filter(({ loads }) => loads[0]?.includes('/end?')).length).toBe(1);
  });

  it('counts the time that the browser was closed', async () => {
    (await browser.signedInTab()).close();
    browser.pass(301);
    const tab = await browser.open();
    await until(() => tab.loads[0]);
    expect(tab.auth.status()).toBe('signed-out');
  });
});
