import { checkManifest } from '#contracts/manifest';
import { FakeHost, hashOf } from '../testing/fake-host';
import { eventually, holdTimeLimits } from '../testing/open-shell';
import { fetchCopy } from './fetch-copy';
import { OfflineCopy } from './offline-copy';
import { OfflineResponder } from './offline-responder';

describe("the service worker's answers", () => {
  const BASE = 'https://portal.test/apps/';
  const LAZY = 'notes/1/lazy.js';
  const copy = new OfflineCopy(BASE);
  let host: FakeHost;
  let responder: OfflineResponder;

  // No script can make a request whose mode is "navigate".
  const ask = (path: string, more = {}) =>
    responder.respond({
      url: BASE + path,
      method: 'GET',
      headers: new Headers(),
      ...more,
    } as Request);
  const open = (path: string) => ask(path, { mode: 'navigate' });
  const textOf = async (answer?: Promise<Response>) => (await answer!).text();

  beforeEach(async () => {
    host = new FakeHost(BASE);
    await host.releaseShell('main.js');
    const { url, manifest } = await host.build('notes', '1');
    host.release({ url, manifest });
    const build = { manifest: checkManifest(manifest, url), manifestUrl: new URL(url, BASE) };
    await copy.commit(await fetchCopy(copy, [build], [`${BASE}main.js`]));
    responder = new OfflineResponder(copy);
    await responder.readIndex();
  });
  afterEach(() => copy.remove());

  it("are the network's while it answers, even with an error or a removed manifest", async () => {
    await host.releaseShell('newer.js');
    host.files.set(LAZY, 'newer');
    host.files.set('shell.config.json', 'newer');
    expect(await textOf(open('notes'))).toContain('newer.js');
    expect(responder.shellHasChanged).toBeTrue();
    for (const path of [LAZY, 'shell.config.json']) expect(await textOf(ask(path))).toBe('newer');
    expect((await ask('notes/1/remote.manifest.json'))!.status).toBe(404);
    host.fault = async () => new Response('', { status: 500 });
    expect((await open('notes'))!.status).toBe(500);
  });

  for (const status of [502, 503, 504]) {
    it(`are the copy's when a proxy answers ${status}`, async () => {
      host.fault = async () => new Response('Bad gateway', { status });
      expect(await textOf(open('notes/3?tab=a'))).toContain('main.js');
      expect(await textOf(ask('shell.config.json'))).toContain('"notes"');
      expect(await textOf(ask(`${LAZY}?retry=1`))).toBe('notes lazy.js 1');
    });
  }

  for (const when of ['before', 'in the middle of'] as const) {
    it(`wait only once for a host that hangs ${when} its answer`, async () => {
      const runOut = holdTimeLimits();
      host.requests.length = 0;
      host.fault = (signal) =>
        new Promise((resolve, reject) => {
          const start = (body: ReadableStreamDefaultController) =>
            signal!.addEventListener('abort', () => body.error(signal!.reason));
          if (when === 'before') signal!.addEventListener('abort', reject);
          else resolve(new Response(new ReadableStream({ start })));
        });
      const page = open('notes');
      await eventually(() => host.requests.length > 0);
      runOut();
      expect(await textOf(page)).toContain('main.js');
      expect(await textOf(ask(LAZY))).toBe('notes lazy.js 1');
      expect(host.requests).toEqual(['notes']);

      host.fault = undefined;
      host.files.set('shell.config.json', 'newer');
      await open('notes');
      expect(await textOf(ask('shell.config.json'))).toBe('newer');
    });
  }

  it('give a page the files that its host has since deleted', async () => {
    host.files.delete(LAZY);
    expect(await textOf(ask(LAZY))).toBe('notes lazy.js 1');
  });

  it("keep the page's policy, with a new nonce each time", async () => {
    host.goAway();
    const nonces = new Set(['first']);
    for (const page of [(await open(''))!, (await open(''))!]) {
      const nonce = /ngCspNonce="(\w+)"/.exec(await page.text())![1]!;
      expect(page.headers.get('content-security-policy')).toBe(`style-src 'nonce-${nonce}'`);
      nonces.add(nonce);
    }
    expect(nonces.size).toBe(3);
  });

  it('never hold a file that has changed on the disk', async () => {
    const cache = await caches.open('lemonmart.offline.v1:/apps/');
    const hash = encodeURIComponent(await hashOf('notes lazy.js 1'));
    await cache.put(`${BASE}offline-copy/${hash}`, new Response('changed'));
    host.goAway();
    await expectAsync(ask(LAZY)).toBeRejected();
  });

  it('leave signing in, the API and unknown files to the browser', () => {
    const pages = ['oidc/auth', 'account/password', 'auth/callback?code=1', 'auth/sign-in', '../x'];
    for (const path of pages) expect(open(path)).withContext(path).toBeUndefined();
    for (const path of ['api/v1/me', 'oidc/jwks', 'other/1/lazy.js'])
      expect(ask(path)).withContext(path).toBeUndefined();
    expect(ask(LAZY, { method: 'POST' })).toBeUndefined();
    expect(ask(LAZY, { headers: new Headers({ authorization: 'Bearer x' }) })).toBeUndefined();
  });

  it("do not put the shell in place of another app's page", async () => {
    host.goAway();
    await expectAsync(open('realms/staff/login')).toBeRejected();
  });

  it('are only the signed-out page after a sign-out', async () => {
    await copy.signOut();
    host.goAway();
    expect(await textOf(open('auth/signed-out?state=1'))).toContain('main.js');
    for (const path of ['', 'notes', 'status']) await expectAsync(open(path)).toBeRejected();
    expect(ask(LAZY)).toBeUndefined();
    expect(await copy.read(await hashOf('notes lazy.js 1'))).toBeUndefined();
  });
});
