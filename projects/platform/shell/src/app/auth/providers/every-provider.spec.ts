import { Toasts } from '@lemonmart/ui/host';
import { CONFIGS, TestBrowser } from '../testing/test-browser';
import { until } from '../testing/test-tab';

const PAST_EXPIRY = 3700;

for (const [name, config] of Object.entries(CONFIGS)) {
  describe(`the ${name} provider`, () => {
    const browser = new TestBrowser(config);

    it('signs in, and opens the URL first asked for with a welcome', async () => {
      const tab = await browser.signedInTab('/pages?draft=1#top');
      expect([tab.auth.status(), tab.url]).toEqual(['signed-in', '/pages?draft=1#top']);
      expect(tab.get(Toasts).current()[0]?.message).toBe(`Welcome, ${tab.auth.user()?.name}.`);
    });

    it('gives the roles and what they permit', async () => {
      browser.servers.roles = ['editor', 'auditor'];
      const { auth } = await browser.signedInTab();
      expect([auth.roles(), auth.permissions()]).toEqual([['editor', 'auditor'], ['pages:read']]);
    });

    it('restores the sign-in after a reload, asking nobody', async () => {
      const before = await browser.signedInTab();
      const token = await before.auth.accessToken();
      const asked = browser.servers.requests.length;
      before.close();
      const { auth } = await browser.open();
      expect([auth.status(), await auth.accessToken()]).toEqual(['signed-in', token]);
      expect(browser.servers.requests.length).toBe(asked);
    });

    it('renews an expired token, and then the renewed one', async () => {
      const { auth } = await browser.signedInTab();
      const tokens = [await auth.accessToken()];
      while (tokens.length < 3) {
        browser.pass(PAST_EXPIRY);
        tokens.push(await auth.accessToken());
      }
      expect(tokens).not.toContain(null);
      expect(new Set(tokens).size).toBe(3);
    });

    it('signs out of every tab, and stays out', async () => {
      const [first, second] = [await browser.signedInTab(), await browser.open()];
      const token = (await first.auth.accessToken())!;
      await first.auth.signOut();
      expect(await until(() => second.loads[0])).toBe('auth/signed-out');
      expect([first.auth.user(), second.auth.user()]).toEqual([null, null]);
      expect(browser.stored(localStorage)).not.toContain(token);
      expect((await browser.open()).auth.status()).toBe('signed-out');
    });

    // What follows is a server's doing, and this one has none.
    if (name === 'in-memory') return;

    it('brings a change of roles with the next token', async () => {
      const { auth } = await browser.signedInTab();
      browser.servers.roles = ['admin'];
      browser.pass(PAST_EXPIRY);
      await auth.accessToken();
      expect([auth.roles(), auth.permissions()]).toEqual([['admin'], []]);
    });

    it('expires in every tab when renewal is refused, and leaves the screen open', async () => {
      const [tab, other] = [await browser.signedInTab(), await browser.open()];
      browser.servers.liveRefreshTokens.clear();
      browser.pass(PAST_EXPIRY);
      expect(await tab.auth.accessToken()).toBeNull();
      await tab.shows('Your sign-in has ended');
      await until(() => other.auth.status() === 'expired');
      expect(tab.element.textContent).toContain('Screen');
    });

    for (const [fault, answer] of Object.entries({
      'a network error': () => Promise.reject(new TypeError('Failed to fetch')),
      'a 503': () => Response.json({ error: 'invalid_grant' }, { status: 503 }),
      'a 429': () => Response.json({}, { status: 429 }),
      "a firewall's 403": () => new Response('<html>Blocked</html>', { status: 403 }),
      "a captive portal's 200": () => new Response('<html>Accept our terms</html>'),
    })) {
      it(`keeps the sign-in through ${fault}, and renews once back online`, async () => {
        const { auth } = await browser.signedInTab();
        browser.servers.intercept = answer;
        browser.servers.roles = ['admin'];
        browser.pass(PAST_EXPIRY);
        await expectAsync(auth.accessToken()).toBeRejectedWithError(/cannot be reached/);
        expect(auth.status()).toBe('signed-in');

        browser.servers.intercept = undefined;
        dispatchEvent(new Event('online'));
        await until(() => auth.hasRole('admin'));
      });
    }
  });
}
