import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TokenHeldByServerError } from '@lemonmart/auth';
import { ProviderLoader } from '../providers/provider-loader';
import { ISSUER } from '../testing/fake-servers';
import { CONFIGS, TestBrowser } from '../testing/test-browser';
import { until } from '../testing/test-tab';

describe('with the tokens on the server', () => {
  const browser = new TestBrowser({ ...CONFIGS.oidc, storage: 'server' });
  const facts = {
    user: { id: 'first', name: 'First' },
    roles: [],
    lifetimeSeconds: 600,
    renewable: true,
  };
  /** As 0.1.0 stores it and passes it on, with the handle under another name. */
  const stored = (accessToken = 'h.1', generation = 0) => ({
    ...facts,
    accessToken,
    generation,
    version: 1,
    id: 'a-session',
    receivedAt: Date.now(),
    era: `${ISSUER} shell@server `,
  });
  const native = WebSocket;

  beforeEach(() => {
    browser.settings = {
      holdsTokens: true,
      apiUrls: ['/api/v1', '/api/v10', 'https://api.test:8443/v1'],
    };
    browser.servers.intercept = (path) =>
      Response.json({ ...facts, handle: path.endsWith('/renew') ? 'h.2' : 'h.1' });
    localStorage.setItem(`${browser.namespace}:session`, JSON.stringify(stored()));
  });
  afterAll(() => (window.WebSocket = native));

  async function sent(tab, url: string, options = {}) {
    tab.get(HttpClient).get(url, options).subscribe();
    const { request } = await until(() => tab.get(HttpTestingController).match(() => true)[0]);
    const { urlWithParams, headers, credentials } = request;
    return [
      urlWithParams,
      headers.get('x-lemonmart-session'),
      headers.get('authorization'),
      credentials,
    ];
  }

  it("sends the handle and the cookie to the server's own API", async () => {
    const request = await sent(await browser.open(), 'api/v1/me', { credentials: 'omit' });
    expect(request).toEqual(['api/v1/me', 'h.1', null, 'same-origin']);
  });

  it("sends any other API's request to the proxy, with its whole query", async () => {
    const tab = await browser.open();
    const [url] = await sent(tab, 'https://api.test:8443/v1/a%2Fb?x=1', { params: { y: 'p q' } });
    expect(url).toBe('/api/proxy/https/api.test:8443/v1/a%2Fb?x=1&y=p%20q');
    expect((await sent(tab, '/api/v10/a'))[0]).toBe('/api/proxy/https/portal.test/api/v10/a');
  });

  it("gives no API the handle, though the provider's code does not load", async () => {
    spyOn(ProviderLoader.prototype, 'load').and.rejectWith(new Error('Loading a chunk failed.'));
    const tab = await browser.open();
    expect(await sent(tab, 'https://api.test:8443/v1')).toEqual([
      '/api/proxy/https/api.test:8443/v1',
      'h.1',
      null,
      'same-origin',
    ]);
    await expectAsync(tab.auth.accessToken()).toBeRejectedWithError(TokenHeldByServerError);
  });

  it('stores a renewed sign-in as a tab of 0.1.0 reads it', async () => {
    const tab = await browser.open();
    browser.pass(700);
    expect((await sent(tab, '/api/v1/me'))[1]).toBe('h.2');
    expect(JSON.parse(localStorage.getItem(`${browser.namespace}:session`)!)).toEqual({
      ...stored('h.2', 1),
      receivedAt: jasmine.any(Number),
    });
  });

  it('is not taken for a token by a tab that keeps its own', async () => {
    browser.config = { storage: 'shared' };
    const tab = await browser.open();
    const channel = new BroadcastChannel(browser.namespace);
    channel.postMessage({ type: 'signed-in', session: stored() });
    const own = {
      ...stored('token'),
      user: { id: 'second', name: 'Second' },
      era: `${ISSUER} shell `,
    };
    channel.postMessage({ type: 'signed-in', session: own });
    channel.close();
    await until(() => tab.auth.user() ?? tab.loads[0]);
    expect(await tab.auth.accessToken()).toBe('token');
  });

  it("opens a socket to an API at the proxy, and leaves alone any other, and a visitor's", async () => {
    const Recorded = class {
      readonly given: string[];
      constructor(...given: unknown[]) {
        this.given = given.map(String);
      }
    };
    Object.assign(window, { WebSocket: Recorded });
    const open = (address: string) => new WebSocket(address, 'chat')['given'];
    const tab = await browser.open();
    expect(open('wss://api.test:8443/v1/live?room=1')).toEqual([
      'wss://portal.test/api/proxy/https/api.test:8443/v1/live?room=1&x-lemonmart-session=h.1',
      'chat',
    ]);
    expect(open('wss://api.test:8443/v10')).toEqual(['wss://api.test:8443/v10', 'chat']);
    await tab.auth.signOut();
    expect(open('wss://api.test:8443/v1')).toEqual(['wss://api.test:8443/v1', 'chat']);
    tab.close();
    window.WebSocket = native;
  });
});

describe('TokenHeldByServerError', () => {
  it('knows the error of another copy of the library, and no other', () => {
    const copy = Object.assign(new Error(), { name: new TokenHeldByServerError().name });
    expect(copy instanceof TokenHeldByServerError).toBeTrue();
    expect(new Error() instanceof TokenHeldByServerError).toBeFalse();
  });
});
