import { ISSUER } from '../../testing/fake-servers';
import { TestBrowser } from '../../testing/test-browser';
import { until } from '../../testing/test-tab';

describe('OIDC', () => {
  const browser = new TestBrowser();
  const exchanges = () => browser.servers.requests.filter(({ path }) => path === '/token');

  async function refusal(answer: Record<string, string> = {}) {
    const tab = await browser.open();
    await browser.roundTrip(tab, '/pages', answer);
    const alert = await tab.alert();
    expect([tab.auth.status(), tab.loads]).toEqual(['signed-out', []]);
    return alert;
  }

  for (const [claims, cause] of [
    [{ nonce: 'other' }, 'nonce'],
    [{ nonce: undefined }, 'nonce'],
    [{ iss: `${ISSUER}/` }, 'another issuer'],
    [{ aud: ['other'] }, 'another audience'],
    [{ aud: ['shell', 'other'], azp: 'other' }, 'another audience'],
    [{ exp: 1 }, 'has expired'],
    [{ sub: undefined }, 'ID token'],
  ] as const) {
    it(`refuses an ID token with ${Object.entries(claims).join(' ')}`, async () => {
      browser.servers.idClaims = claims;
      expect(await refusal()).toContain(cause);
    });
  }

  it('refuses an answer with no ID token', async () => {
    browser.servers.tokenAnswer = { id_token: undefined };
    expect(await refusal()).toContain('ID token');
  });

  for (const [answer, cause] of [
    [{ state: 'forged' }, 'used already'],
    [{ iss: 'https://other.test' }, 'expected issuer'],
    [{ error: 'access_denied', error_description: 'Not on the list.' }, 'Not on the list.'],
  ] as const) {
    it(`sends the code nowhere when the callback has ${Object.keys(answer)[0]} wrong`, async () => {
      expect(await refusal(answer)).toContain(cause);
      expect(exchanges()).toEqual([]);
    });
  }

  it('demands the issuer in the callback of a provider that promises it', async () => {
    browser.servers.discovery = { authorization_response_iss_parameter_supported: true };
    const tab = await browser.open();
    await tab.visit('/');
    const callback = browser.servers.authorize(await until(() => tab.loads.pop()));
    await tab.visit(callback.replace(/&iss=.*/, ''));
    expect(await tab.alert()).toContain('expected issuer');
  });

  it('names both spellings of an issuer that differs by a slash, and retries when asked', async () => {
    browser.servers.discovery = { issuer: `${ISSUER}/` };
    const tab = await browser.open();
    await tab.visit('/');
    expect(await tab.alert()).toMatch(/"https:\/\/id.test".*"https:\/\/id.test\/"/);
    browser.servers.discovery = {};
    await tab.press('Retry');
    expect(await until(() => tab.loads[0])).toContain(`${ISSUER}/authorize?`);
  });

  it('never sends the browser to an endpoint that is a script', async () => {
    browser.servers.discovery = { authorization_endpoint: 'javascript:void 0//https://id.test' };
    const tab = await browser.open();
    await tab.visit('/');
    expect(await tab.alert()).toContain('no discovery document');
    expect(tab.loads).toEqual([]);
  });

  it('completes a sign-in whose page was left open for an hour, while another began', async () => {
    const [tab, other] = [await browser.open(), await browser.open()];
    await tab.visit('/pages');
    const address = await until(() => tab.loads.pop());
    browser.pass(3600);
    browser.servers.lifetime = 7200;
    await other.visit('/');
    await until(() => other.loads.pop());
    await tab.visit(browser.servers.authorize(address));
    await tab.shows('Screen');
    expect(tab.url).toBe('/pages');
  });

  it('sends the resource with the code and with every refresh', async () => {
    browser.config = { resource: 'https://api.test' };
    const { auth } = await browser.signedInTab();
    browser.pass(700);
    await auth.accessToken();
    expect(exchanges().map(({ fields }) => fields['resource'])).toEqual([
      'https://api.test',
      'https://api.test',
    ]);
  });

  it('reads the roles from the ID token when told to', async () => {
    browser.config = { roles: { from: 'id-token' } };
    browser.servers.idClaims = { roles: 'admin' };
    expect((await browser.signedInTab()).auth.roles()).toEqual(['admin']);
  });

  it('reads the roles from userinfo, and keeps a rotated token though userinfo is down', async () => {
    browser.config = { roles: { from: 'userinfo', claim: 'groups' } };
    browser.servers.tokenAnswer = { access_token: 'opaque' };
    const { auth } = await browser.signedInTab();
    browser.servers.roles = ['admin'];
    browser.servers.intercept = (path) =>
      path === '/userinfo' ? new Response('', { status: 500 }) : undefined;
    browser.pass(700);
    await auth.accessToken();
    expect(auth.roles()).toEqual(['editor']);

    browser.servers.intercept = undefined;
    browser.pass(700);
    await auth.accessToken();
    expect(auth.roles()).toEqual(['admin']);
  });

  for (const [cause, answer, status] of [
    [
      'a wrong client',
      () => Response.json({ error: 'invalid_client' }, { status: 401 }),
      'signed-in',
    ],
    ["Glewlwyd's bare refusal", () => new Response('', { status: 400 }), 'expired'],
  ] as const) {
    it(`is ${status} after ${cause} at a renewal`, async () => {
      const { auth } = await browser.signedInTab();
      browser.servers.intercept = answer;
      browser.pass(700);
      await auth.accessToken().catch(() => undefined);
      expect(auth.status()).toBe(status);
    });
  }

  it('lets no request with a code or a token be redirected', async () => {
    browser.config = { roles: { from: 'userinfo' } };
    const modes = {};
    browser.servers.intercept = (path, _fields, { redirect }) => void (modes[path] = redirect);
    await (await browser.signedInTab()).auth.signOut();
    expect([modes['/token'], modes['/userinfo'], modes['/revoke']]).toEqual(
      Array(3).fill('manual'),
    );
  });

  it('ends the sign-in when a renewal turns out to be about someone else', async () => {
    const { auth } = await browser.signedInTab();
    browser.servers.subject = 'second';
    browser.pass(700);
    expect([await auth.accessToken(), auth.user()?.id]).toEqual([null, 'first']);
  });

  for (const [preset, address] of [
    [undefined, 'auth/signed-out'],
    ['auth0', `${ISSUER}/v2/logout?returnTo=https://portal.test/auth/signed-out&client_id=shell`],
    ['cognito', `${ISSUER}/logout?logout_uri=https://portal.test/auth/signed-out&client_id=shell`],
  ] as const) {
    it(`signs out of ${preset ?? 'a provider'} that lists no logout endpoint`, async () => {
      browser.config = { preset, audience: 'api' };
      browser.servers.discovery = { end_session_endpoint: undefined };
      const tab = await browser.signedInTab();
      await tab.auth.signOut();
      expect(tab.loads.map(decodeURIComponent)).toEqual([address]);
    });
  }
});
