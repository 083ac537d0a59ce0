import { PASSWORD } from '../testing/fake-servers';
import { CONFIGS, TestBrowser } from '../testing/test-browser';
import { until } from '../testing/test-tab';

describe('a custom server', () => {
  const browser = new TestBrowser(CONFIGS.custom);

  async function attempt(email: string, password: string) {
    const tab = await browser.open();
    await tab.visit('/');
    await tab.submit(email, password);
    return tab;
  }

  it('is not asked until the form is valid', async () => {
    const tab = await attempt('editor', '');
    await tab.shows('An email looks like name@example.com.');
    await tab.shows('Enter your password.');
    expect(browser.servers.requests).toEqual([]);
  });

  it('has its own words shown for a wrong password, which starts no refresh', async () => {
    const tab = await attempt('editor@example.com', 'wrong');
    expect(await tab.alert()).toBe('No such account.');
    expect(browser.servers.requests.map(({ path }) => path)).toEqual(['/login']);
  });

  for (const [status, body, sentence] of [
    [401, {}, 'The email or the password is wrong.'],
    [422, { errors: [{ message: 'One.' }, '<b>Two.</b>'] }, 'One. <b>Two.</b>'],
    [403, { title: 'Forbidden', detail: 'Locked.' }, 'Locked.'],
    [429, {}, 'Too many attempts'],
    [500, { message: 'Stack trace' }, 'It answered with error 500.'],
    [200, { jwt: 'x' }, 'Its answer has no "accessToken".'],
    [200, { accessToken: 'opaque' }, 'not a JWT with "sub"'],
  ] as const) {
    it(`has a ${status} with ${JSON.stringify(body)} explained`, async () => {
      browser.servers.intercept = () => Response.json(body, { status });
      expect(await (await attempt('a@example.com', 'x')).alert()).toContain(sentence);
    });
  }

  it('may name its fields as it likes, and keep the user at an endpoint', async () => {
    browser.config = {
      userUrl: 'https://id.test/userinfo',
      fields: { email: 'login', accessToken: 'access_token', refreshToken: 'refresh_token' },
      roles: { from: 'userinfo', claim: 'groups' },
    };
    const tab = await attempt(' editor@example.com ', PASSWORD);
    await tab.shows('Screen');
    expect([tab.auth.user()?.name, tab.auth.roles()]).toEqual(['Named by userinfo', ['editor']]);
    expect(browser.servers.requests[0]?.fields['login']).toBe('editor@example.com');
    browser.pass(700);
    await tab.auth.accessToken();
    expect(browser.servers.refreshes[0]?.fields).toEqual({ refresh_token: 'refresh-1' });
  });

  it('may offer no renewal, and then the user signs in again over their work', async () => {
    browser.config = { refreshUrl: undefined };
    const tab = await browser.signedInTab('/notes');
    const note = tab.element.querySelector('lm-screen input');
    browser.pass(700);
    expect(await tab.auth.accessToken()).toBeNull();

    await tab.press('Sign in again');
    await tab.submit('editor@example.com', PASSWORD);
    await until(() => !tab.element.querySelector('dialog'));
    expect([tab.auth.status(), tab.url, note?.isConnected]).toEqual(['signed-in', '/notes', true]);
  });

  it("gives someone else who signs in a fresh page, with none of the last user's screen", async () => {
    const tab = await browser.signedInTab('/notes');
    browser.servers.liveRefreshTokens.clear();
    browser.pass(700);
    await tab.auth.accessToken();

    browser.servers.subject = 'second';
    await tab.press('Sign in again');
    await tab.submit('other@example.com', PASSWORD);
    expect(await until(() => tab.loads[0])).toBe('.');
    expect(tab.auth.user()).toBeNull();
    expect((await browser.open()).auth.user()?.id).toBe('second');
  });
});

describe('Firebase', () => {
  const browser = new TestBrowser(CONFIGS.firebase);

  it("has a wrong password put in the user's words", async () => {
    const tab = await browser.open();
    await tab.visit('/');
    await tab.submit('editor@example.com', 'wrong');
    expect(await tab.alert()).toBe('The email or the password is wrong.');
    expect(browser.servers.refreshes).toEqual([]);
  });

  it('keeps the sign-in while its API key is refused', async () => {
    const { auth } = await browser.signedInTab();
    const error = { status: 'PERMISSION_DENIED', message: 'Requests from referer are blocked.' };
    browser.servers.intercept = () => Response.json({ error }, { status: 403 });
    browser.pass(3700);
    await expectAsync(auth.accessToken()).toBeRejectedWithError(/API key/);
    expect(auth.status()).toBe('signed-in');
  });
});

describe('the in-memory provider', () => {
  const browser = new TestBrowser(CONFIGS['in-memory']);

  it('says what it is in a banner, and calls no server', async () => {
    const tab = await browser.signedInTab();
    expect(tab.element.querySelector('aside')?.textContent).toContain('In-memory sign-in');
    expect(browser.servers.requests).toEqual([]);
  });
});
