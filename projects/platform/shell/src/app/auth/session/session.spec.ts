import { SIGN_IN_PATH } from '../flows/sign-in-flow';
import { TestBrowser } from '../testing/test-browser';
import { until } from '../testing/test-tab';
import { Renewal } from './renewal';
import { backOffMs } from './renewal-timer';
import { isUsable, msUntilDue, type Session } from './session';

describe('the timing of renewal', () => {
  const lasting = (lifetimeSeconds: number) =>
    ({ lifetimeSeconds, receivedAt: 0, renewable: true }) as Session;

  it('leaves most of any lifetime in peace, and never less than two seconds', () => {
    const due = [1, 10, 60, 3600].map((seconds) => msUntilDue(lasting(seconds), 0));
    expect(due).toEqual([2000, 7000, 42_000, 3_540_000]);
  });

  it('stops using a token a little before it expires', () => {
    expect([7900, 8100].map((now) => isUsable(lasting(10), now))).toEqual([true, false]);
  });

  it('does not trust a token after the clock was set back', () => {
    expect(isUsable(lasting(300), -600_000)).toBeFalse();
  });

  it('backs off from one second to thirty', () => {
    const waits = [1, 2, 3, 6, 5000].map((failures) => backOffMs(failures, 0));
    expect(waits).toEqual([1000, 2000, 4000, 30_000, 30_000]);
  });
});

describe('a session', () => {
  const browser = new TestBrowser();

  for (const storage of ['shared', 'tab']) {
    it(`spends each refresh token once among five tabs, with ${storage} storage`, async () => {
      browser.config = { storage };
      const tabs = [await browser.signedInTab()];
      while (tabs.length < 5) tabs.push(await browser.open());
      for (let round = 0; round < 10; round++) {
        browser.pass(700);
        const tokens = await Promise.all(tabs.map(({ auth }) => auth.accessToken()));
        expect([...new Set(tokens)]).toEqual([jasmine.any(String)]);
      }
      expect(browser.servers.refreshes.length).toBe(10);
    });
  }

  it('is taken from the tab that renewed it, by a duplicate that comes back with a spent copy', async () => {
    browser.config = { storage: 'tab' };
    const original = await browser.signedInTab();
    const key = `${browser.namespace}:session`;
    const copy = sessionStorage.getItem(key)!;
    browser.pass(700);
    const token = await original.auth.accessToken();

    sessionStorage.setItem(key, copy);
    expect(await (await browser.open()).auth.accessToken()).toBe(token);
    expect(browser.servers.refreshes.length).toBe(1);
  });

  it('shows nothing after a reload if the provider has ended it meanwhile', async () => {
    (await browser.signedInTab()).close();
    browser.servers.liveRefreshTokens.clear();
    browser.pass(700);
    const { auth } = await browser.open();
    expect([auth.status(), auth.user()]).toEqual(['signed-out', null]);
  });

  it('repeats at once a refresh whose reply was lost, though the token is not due', async () => {
    const tab = await browser.signedInTab();
    browser.servers.intercept = () => Promise.reject(new TypeError('Failed to fetch'));
    await expectAsync(tab.get(Renewal).renew()).toBeRejected();
    browser.servers.intercept = undefined;
    await until(() => browser.stored(localStorage).includes('refresh-2'));
    expect(browser.servers.refreshes.length).toBe(2);
  });

  it('repeats at once a refresh that a reload cut short', async () => {
    const tab = await browser.signedInTab();
    const reply = Promise.withResolvers<undefined>();
    browser.servers.intercept = () => reply.promise;
    const renewal = tab
      .get(Renewal)
      .renew()
      .catch(() => undefined);
    await until(() => browser.servers.refreshes.length);
    tab.close();
    reply.reject(new TypeError('Failed to fetch'));
    await renewal;

    browser.servers.intercept = undefined;
    await browser.open();
    await until(() => browser.stored(localStorage).includes('refresh-2'));
    expect(browser.servers.refreshes.map(({ fields }) => fields['refresh_token'])).toEqual([
      'refresh-1',
      'refresh-1',
    ]);
  });

  it('opens as 0.1.0 stored it, for the same user, and renews', async () => {
    browser.config = { preset: 'okta' };
    browser.servers.accessClaims = { sub: 'login@example.com', uid: 'first' };
    browser.servers.liveRefreshTokens.add('stored');
    const session = {
      user: { id: 'first', name: 'User first' },
      roles: ['editor'],
      accessToken: 'stored',
      refreshToken: 'stored',
      lifetimeSeconds: 600,
      renewable: true,
      version: 1,
      id: 'a-session',
      generation: 3,
      receivedAt: Date.now(),
      era: 'https://id.test shell ',
    };
    localStorage.setItem(`${browser.namespace}:session`, JSON.stringify(session));
    const { auth } = await browser.open();
    expect(await auth.accessToken()).toBe('stored');
    browser.pass(700);
    expect([await auth.accessToken(), auth.user()?.id]).toEqual([
      jasmine.stringMatching(/^ey/),
      'first',
    ]);
  });

  it('is restored though the provider hangs', async () => {
    (await browser.signedInTab()).close();
    browser.servers.intercept = () => new Promise(() => undefined);
    browser.pass(700);
    expect((await browser.open()).auth.status()).toBe('signed-in');
  });

  it('stays signed out when a refresh in another tab ends later, whose token is revoked', async () => {
    const [leaving, renewing] = [await browser.signedInTab(), await browser.open()];
    let release!: () => void;
    const held = new Promise<undefined>((resolve) => (release = () => resolve(undefined)));
    browser.servers.intercept = (path) => (path === '/token' ? held : undefined);
    const renewal = renewing.get(Renewal).renew();
    await until(() => browser.servers.refreshes.length);

    await leaving.auth.signOut();
    // This provider has not cancelled the refresh that was already under way.
    browser.servers.liveRefreshTokens.add('refresh-1');
    release();
    await renewal;
    await until(() =>
      browser.servers.requests.some(({ fields }) => fields['token'] === 'refresh-2'),
    );
    expect([renewing.auth.status(), browser.stored(localStorage).includes('refresh')]).toEqual([
      'signed-out',
      false,
    ]);
  });

  it('is void in a tab that was away during the sign-out', async () => {
    browser.config = { storage: 'tab' };
    const tab = await browser.signedInTab();
    const key = `${browser.namespace}:session`;
    const copy = sessionStorage.getItem(key)!;
    await tab.auth.signOut();
    sessionStorage.setItem(key, copy);
    expect((await browser.open()).auth.status()).toBe('signed-out');
  });

  it('is not offered to another provider that the config names later', async () => {
    (await browser.signedInTab()).close();
    browser.config = { issuer: 'https://next.test' };
    expect((await browser.open()).auth.status()).toBe('signed-out');
  });

  for (const [storage, where] of [
    ['shared', [true, false]],
    ['tab', [false, true]],
    ['memory', [false, false]],
  ] as const) {
    it(`is stored only where "${storage}" says, though "shared" was set before`, async () => {
      if (storage !== 'shared') (await browser.signedInTab()).close();
      browser.config = { storage };
      await browser.signedInTab();
      const holds = (area: Storage) => browser.stored(area).includes('refresh-');
      expect([holds(localStorage), holds(sessionStorage)]).toEqual([...where]);
    });
  }

  for (const stored of ['{', 'null', '[]', '{"version":2}', '{"version":1,"user":{},"roles":7}']) {
    it(`is not made out of ${stored}`, async () => {
      localStorage.setItem(`${browser.namespace}:session`, stored);
      expect((await browser.open()).auth.status()).toBe('signed-out');
    });
  }

  it('goes on in memory when storage is full, leaving no spent token there', async () => {
    const { auth } = await browser.signedInTab();
    spyOn(Storage.prototype, 'setItem').and.throwError('QuotaExceededError');
    for (const round of [1, 2]) {
      browser.pass(700);
      expect(await auth.accessToken())
        .withContext(`round ${round}`)
        .not.toBeNull();
    }
    expect(browser.stored(localStorage)).not.toContain('refresh-');
  });

  it('cannot begin over plain http, and the page says why', async () => {
    const tab = await browser.open({ isSecure: false });
    await tab.visit(`/${SIGN_IN_PATH}`);
    await tab.shows('needs HTTPS');
    expect(browser.servers.requests).toEqual([]);
  });
});

describe('the debug log', () => {
  const browser = new TestBrowser();
  let info: jasmine.Spy;
  const logged = () => info.calls.allArgs().join('\n');
  beforeEach(() => void (info = spyOn(console, 'info')));

  it('is silent until the config or the browser turns it on', async () => {
    await browser.signedInTab();
    expect(logged()).toBe('');
    localStorage.setItem(`${browser.namespace}:debug`, 'on');
    await browser.open();
    expect(logged()).toBe('[auth] Restored the stored sign-in.');
  });

  it('tells why it renewed, retried and ended, and holds no token', async () => {
    browser.config = { debug: true };
    const { auth } = await browser.signedInTab();
    browser.servers.intercept = () => new Response('', { status: 502 });
    browser.pass(700);
    await expectAsync(auth.accessToken()).toBeRejected();
    const refusal = { error: 'invalid_grant', error_description: 'Unknown token refresh-1' };
    browser.servers.intercept = () => Response.json(refusal, { status: 400 });
    await until(() => auth.status() === 'expired');
    await auth.signOut();

    for (const line of [
      'Renewing, because the token has expired.',
      'the sign-in is kept. The sign-in service cannot be reached. It answered with error 502.',
      'Retrying the renewal in 1 s.',
      'The sign-in has ended. The provider refused the sign-in (invalid_grant).',
      'Signing out, because the user asked to.',
    ]) {
      expect(logged()).toContain(line);
    }
    expect(logged()).not.toMatch(/refresh-\d|eyJ/);
  });
});
