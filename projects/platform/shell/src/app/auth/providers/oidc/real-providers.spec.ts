// Each spec gives the fake provider the habits that a real one is documented to have.
import { UnsecuredJWT } from 'jose/jwt/unsecured';
import { ISSUER } from '../../testing/fake-servers';
import { TestBrowser } from '../../testing/test-browser';
import { until } from '../../testing/test-tab';

const HOUR = 3600;
const groups = Array.from({ length: 200 }, () => crypto.randomUUID());
const refuse = (error: string) => Response.json({ error }, { status: 400 });

describe('a real OIDC provider', () => {
  const browser = new TestBrowser();

  async function signInRequest() {
    const tab = await browser.open();
    await tab.visit('/');
    return new URL(await until(() => tab.loads[0])).searchParams;
  }

  async function renewedToken() {
    const { auth } = await browser.signedInTab();
    browser.pass(700);
    return auth.accessToken();
  }

  async function signOut() {
    const tab = await browser.signedInTab();
    await tab.auth.signOut();
    tab.close();
    return tab.loads[0]!;
  }

  for (const preset of ['entra', undefined]) {
    it(`renews at Entra ID with one registration, and ${preset ? 'its' : 'no'} preset`, async () => {
      browser.config = { preset, scopes: ['openid', 'offline_access', 'api://shell/use'] };
      browser.servers.intercept = (_path, { refresh_token, scope }) =>
        refresh_token && !scope?.includes('api://shell/use')
          ? refuse('invalid_request')
          : undefined;
      expect(await renewedToken()).not.toBeNull();
    });
  }

  it('renews at one that refuses a scope which it did not grant', async () => {
    browser.servers.intercept = (_path, { scope }) => (scope ? refuse('invalid_scope') : undefined);
    expect(await renewedToken()).not.toBeNull();
  });

  for (const [preset, prompt, expected] of [
    [undefined, 'consent', 'login consent'],
    [undefined, 'select_account login', 'login select_account'],
    [undefined, 'none', 'login'],
    ['entra', 'consent', 'login'],
  ] as const) {
    it(`asks ${preset ?? 'a strict one'} for "${expected}" after a sign-out, given "${prompt}"`, async () => {
      browser.config = { preset, authorizeParams: { prompt } };
      await signOut();
      expect((await signInRequest()).getAll('prompt')).toEqual([expected]);
    });
  }

  it('asks GitLab for no offline_access, unless the config does', async () => {
    browser.servers.discovery = { scopes_supported: ['api', 'openid', 'profile', 'email'] };
    expect((await signInRequest()).get('scope')).toBe('openid profile email');
    browser.config = { scopes: ['openid', 'offline_access'] };
    expect((await signInRequest()).get('scope')).toBe('openid offline_access');
  });

  it("names the scopes that Cognito's app client must allow", async () => {
    browser.config = { preset: 'cognito' };
    const tab = await browser.open();
    await browser.roundTrip(tab, '/', {
      error: 'invalid_request',
      error_description: 'invalid_scope',
    });
    expect(await tab.alert()).toContain('refuses the scopes "openid profile email"');
  });

  for (const [preset, accessClaims, apiSubject] of [
    ['okta', { sub: 'login@example.com', uid: 'first' }, undefined],
    ['entra', { sub: 'for-the-api', oid: 'object-1' }, 'object-1'],
  ] as const) {
    it(`keeps the ID token's subject as the user's id at ${preset}`, async () => {
      browser.config = { preset };
      browser.servers.accessClaims = accessClaims;
      const user = (await browser.signedInTab()).auth.user();
      expect([user?.id, user?.apiSubject]).toEqual(['first', apiSubject]);
    });
  }

  it('reads userinfo that is a JWT, if it is for this client', async () => {
    browser.config = { roles: { from: 'userinfo' } };
    let claims = { iss: ISSUER, aud: 'shell', sub: 'first', roles: ['author'] };
    const headers = { 'content-type': 'application/jwt' };
    browser.servers.intercept = (path) =>
      path === '/userinfo'
        ? new Response(new UnsecuredJWT(claims).encode(), { headers })
        : undefined;
    const { auth } = await browser.signedInTab();
    claims = { ...claims, aud: 'other', roles: ['admin'] };
    browser.pass(700);
    await auth.accessToken();
    expect(auth.roles()).toEqual(['author']);
  });

  for (const hours of [1, 24, -24]) {
    it(`signs in and renews on a device whose clock is ${hours} hours ahead`, async () => {
      browser.servers.serverDate = new Date();
      browser.pass(hours * HOUR);
      expect(await renewedToken()).not.toBeNull();
      expect(browser.servers.refreshes.length).toBe(1);
    });
  }

  it("refuses an ID token that has expired by the server's clock too", async () => {
    const now = Date.now() / 1000;
    browser.servers.serverDate = new Date();
    browser.servers.idClaims = { iat: now - 2 * HOUR, exp: now - HOUR };
    const tab = await browser.open();
    await browser.roundTrip(tab);
    expect(await tab.alert()).toContain('has expired');
  });

  it('leaves out of the sign-out URL an ID token that is too long for one', async () => {
    browser.servers.idClaims = { groups };
    const { searchParams } = new URL(await signOut());
    expect([...searchParams.keys()]).toEqual(['post_logout_redirect_uri', 'state', 'client_id']);
    expect(browser.servers.liveRefreshTokens.size).toBe(0);
  });

  it("gives Auth0 the session's id in its place", async () => {
    browser.config = { preset: 'auth0', audience: 'api' };
    browser.servers.idClaims = { groups, sid: 'session-1' };
    expect(new URL(await signOut()).searchParams.get('logout_hint')).toBe('session-1');
  });

  it('posts it to Okta, which needs it', async () => {
    browser.config = { preset: 'okta' };
    browser.servers.idClaims = { groups };
    expect(await signOut()).toMatch(/^POST https:\/\/id.test\/end id_token_hint=ey/);
  });

  for (const [scopes, revocations] of [
    [undefined, 0],
    [['openid', 'offline_access'], 1],
  ] as const) {
    it(`${scopes ? 'revokes an offline token' : 'leaves the session for sign-out to end'} at Keycloak`, async () => {
      browser.config = { preset: 'keycloak', scopes };
      expect(await signOut()).toContain('/end?id_token_hint=');
      expect(browser.servers.requests.filter(({ path }) => path === '/revoke').length).toBe(
        revocations,
      );
    });
  }
});
