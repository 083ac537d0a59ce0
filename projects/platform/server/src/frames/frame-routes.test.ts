import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { PROXY_PATH } from '#contracts/identity';
import { RegistryServer, sampleBuild, sampleFrame } from '../registry/testing/public-api.ts';
import { askHost } from '../testing/public-api.ts';

const PAGE = { 'sec-fetch-dest': 'iframe', accept: 'text/html' };
const ODD_NAMES = ['a b.txt', '[id].js', 'Menü.pdf', '.well-known/security.txt', '50% #1?.txt'];

describe('the origin of a framed app', async () => {
  const registry = await new RegistryServer({
    metricsToken: 'metrics-token-of-this-test',
    config: {
      auth: { provider: 'built-in', storage: 'server' },
      apis: { orders: { url: 'http://127.0.0.1:1/v1', remotes: ['notes'], path: '/orders' } },
      frames: { partner: { origin: 'http://partner.example' } },
      csp: { 'frame-ancestors': ['https://intranet.example'] },
    },
  }).start();
  const ask = (name: string, path: string, headers = {}, method = 'GET') =>
    askHost(registry.server.url, `${name}.localhost`, path, headers, method);
  const notes = (path: string, headers = {}, method = 'GET') => ask('notes', path, headers, method);
  const publish = async (...build: Parameters<typeof sampleFrame>) =>
    assert.equal((await registry.publish(sampleFrame(...build))).status, 200);

  before(async () => {
    await publish(
      'notes',
      '1.0.0',
      { basePath: 'my-notes' },
      {
        'docs/index.html': '<p>Docs',
        'about.html': '<p>About',
        'clip.mp4': '0123456789',
        ...Object.fromEntries(ODD_NAMES.map((name) => [name, name])),
      },
    );
    await publish('partner', '1.0.0', { baseHref: '/plans/' });
    await registry.publish(sampleBuild('blog', '1.0.0'));
  });

  it('has the page at its root, with the bridge first', async () => {
    const { url } = registry.server;
    const { text, headers } = await notes('/', PAGE);
    const script = `<script data-portal="${url}" data-home="${url}/my-notes" data-base="/" data-version="1.0.0">bridge()</script>`;
    assert.equal(
      text,
      `<!doctype html><html><head>${script}<title>notes 1.0.0</title></head></html>`,
    );
    assert.equal(headers['content-type'], 'text/html; charset=utf-8');
  });

  it('says who may frame it, and has no other header of the portal', async () => {
    const { headers } = await notes('/', PAGE);
    const ancestors = `'self' ${registry.server.url} https://intranet.example`;
    assert.equal(headers['content-security-policy'], `frame-ancestors ${ancestors}`);
    const others = Object.keys(headers).filter((name) =>
      /^(x-|cross-|referrer|origin-)/.test(name),
    );
    assert.deepEqual(others, ['x-request-id']);
  });

  it("serves nothing of the portal's", async () => {
    const authorization = 'Bearer metrics-token-of-this-test';
    for (const path of [
      '/api/v1/openapi.json',
      '/oidc/.well-known/openid-configuration',
      '/healthz',
      '/readyz',
      '/metrics',
      '/shell.config.json',
      '/frame-bridge.js',
      '/remotes/blog/1.0.0/remoteEntry.js',
    ]) {
      const { url } = registry.server;
      assert.equal((await fetch(url + path, { headers: { authorization } })).status, 200, path);
      const headers = { authorization, 'x-forwarded-host': new URL(url).host };
      for (const name of ['notes', 'nobody', 'a.notes']) {
        assert.equal((await ask(name, path, headers)).status, 404, `${name} ${path}`);
      }
    }
    const upgrade = { connection: 'upgrade', upgrade: 'websocket', origin: registry.server.url };
    const socket = await notes(`${PROXY_PATH}/http/127.0.0.1:1/v1`, upgrade);
    assert.match(socket.text, /has no such file/);
    assert.equal((await notes('/api/v1/load-reports', {}, 'POST')).status, 405);
  });

  it('is only the listed one, for an app that has one', async () => {
    assert.equal((await askHost(registry.server.url, 'partner.example', '/')).status, 200);
    assert.equal((await ask('partner', '/', PAGE)).status, 404);
  });

  it('is not there for a remote of another kind', async () => {
    assert.equal((await ask('blog', '/remoteEntry.js')).status, 404);
  });

  it('finds pages as a static host does', async () => {
    assert.match((await notes('/docs/', PAGE)).text, /bridge\(\)<\/script><p>Docs$/);
    assert.match((await notes('/about', PAGE)).text, /About$/);
    assert.match((await notes('/users/jo.doe', PAGE)).text, /notes 1\.0\.0/);
    assert.equal((await notes('/docs?a=1&b', PAGE)).headers.location, '/docs/?a=1&b');
    assert.equal((await notes('//docs', PAGE)).headers.location, undefined);
  });

  it('never gives the page for a missing file', async () => {
    for (const path of ['/main.js', '/i18n/de.json', '/users', '/constructor', '/%', '/%00']) {
      assert.equal((await notes(path, { accept: '*/*' })).status, 404, path);
      const fetched = { accept: 'text/html', 'sec-fetch-dest': 'empty' };
      assert.equal((await notes(path, fetched)).status, 404, path);
    }
  });

  it('leaves a template that a script fetches as it is', async () => {
    assert.equal((await notes('/about.html', { 'sec-fetch-dest': 'empty' })).text, '<p>About');
  });

  it('finds files with and without the folder that the build expects', async () => {
    const partner = (path: string) => askHost(registry.server.url, 'partner.example', path);
    assert.equal((await partner('/plans/version.json')).text, '"1.0.0"');
    assert.equal((await partner('/version.json')).text, '"1.0.0"');
    assert.match((await partner('/plans/')).text, /data-base="\/plans\/"/);
    assert.equal((await partner('/plans?a')).headers.location, '/plans/?a');
  });

  it('serves a file of any name', async () => {
    for (const name of ODD_NAMES) {
      const path = name.split('/').map(encodeURIComponent).join('/');
      assert.equal((await notes(`/${path}`)).text, name);
    }
    assert.equal((await notes('/[id].js')).status, 200);
    assert.equal((await notes('/50%%20%231%3F.txt')).status, 200);
  });

  it('serves a part of a film', async () => {
    for (const [range, status, text, span] of [
      ['bytes=2-4', 206, '234', 'bytes 2-4/10'],
      ['bytes=7-', 206, '789', 'bytes 7-9/10'],
      ['bytes=8-99', 206, '89', 'bytes 8-9/10'],
      ['bytes=-2', 206, '89', 'bytes 8-9/10'],
      ['bytes=10-', 416, '', 'bytes */10'],
      ['bytes=0-1,4-5', 200, '0123456789', undefined],
    ]) {
      const part = await notes('/clip.mp4', { range });
      assert.deepEqual(
        [part.status, part.text, part.headers['content-range']],
        [status, text, span],
      );
    }
  });

  it('says why a call that was not relayed fails', async () => {
    for (const method of ['GET', 'POST']) {
      const { status, text } = await notes('/orders/7', PAGE, method);
      assert.equal(status, 404);
      assert.match(text, /API \\"orders\\" was not relayed/);
    }
    assert.equal((await notes('/orders-report', PAGE)).status, 200);
  });

  it('refuses a service worker', async () => {
    assert.equal((await notes('/[id].js', { 'service-worker': 'script' })).status, 404);
  });

  it('has a first address that is no page downloaded', async () => {
    const disposition = async (path: string) =>
      (await notes(path, PAGE)).headers['content-disposition'];
    assert.equal(await disposition('/clip.mp4?lemonmart-version=1.0.0'), 'attachment');
    assert.equal(await disposition('/clip.mp4'), undefined);
    assert.equal(await disposition('/about?lemonmart-version=1.0.0'), undefined);
  });

  it("clears its storage, and its cookies only where they cannot be the portal's", async () => {
    const clear = (site: string, referer = `${registry.server.context.settings.publicUrl}/`) =>
      notes('/.lemonmart/clear', { 'sec-fetch-site': site, referer });
    const { headers, text } = await clear('cross-site');
    assert.equal(headers['clear-site-data'], '"storage", "cookies"');
    assert.equal(headers['cache-control'], 'no-store');
    assert.match(text, /^<!doctype html><script data-portal="[^"]+">bridge\(\)<\/script>$/);
    assert.equal((await clear('same-site')).headers['clear-site-data'], '"storage"');
    const byAnother = await clear('cross-site', 'https://other.example/');
    assert.deepEqual([byAnother.status, byAnother.headers['clear-site-data']], [403, undefined]);
  });

  it("keeps a page's bytes, and names its charset", async () => {
    const latin = (html: string) => Buffer.from(html, 'latin1');
    const pages = {
      'a.html': [latin('<meta charset="Shift_JIS">\x93\xfa'), 'shift_jis'],
      'b.html': [
        latin(
          '<!-- <meta charset=koi8-r> --><META http-equiv=Content-Type content="text/html; charset=ISO-8859-2">\xb1',
        ),
        'iso-8859-2',
      ],
      'c.html': [Buffer.from('<p>Grüße'), 'utf-8'],
      'd.html': [latin('<p>Gr\xfc\xdfe'), 'windows-1252'],
      'e.html': [Buffer.from('<meta charset=nonsense>$& $1 é'), 'utf-8'],
    } as const;
    const files = Object.fromEntries(Object.entries(pages).map(([path, [bytes]]) => [path, bytes]));
    await publish('old', '1.0.0', {}, { ...files, 'w.html': Buffer.from('\uFEFF<p>é', 'utf16le') });
    for (const [path, [bytes, charset]] of Object.entries(pages)) {
      const page = await ask('old', `/${path}`, PAGE);
      assert.equal(page.headers['content-type'], `text/html; charset=${charset}`);
      const own = page.bytes.toString('latin1').replace(/<script.*<\/script>/, '');
      assert.equal(own, bytes.toString('latin1'));
    }
    assert.match((await ask('old', '/w.html', PAGE)).text, /^<script.*<\/script><p>é$/);
  });

  it('is known to the shell, which gets one hash of the app and none of its files', async () => {
    const { url } = registry.server;
    const config = await (await fetch(`${url}/shell.config.json`)).json();
    assert.equal(config.frameOrigin, `http://{name}.localhost:${new URL(url).port}`);
    const listed = config.remotes.find(({ url }: { url: string }) => url.includes('/notes/'));
    assert.deepEqual(Object.keys(listed.manifest.files), ['index.html']);
    assert.equal((await fetch(url + listed.url)).status, 200);
    for (const file of ['index.html', 'version.json']) {
      assert.equal((await fetch(`${url}/remotes/notes/1.0.0/${file}`)).status, 404);
    }
  });

  it('lets a page hosted elsewhere load the bridge', async () => {
    const { headers } = await fetch(`${registry.server.url}/frame-bridge.js`);
    assert.equal(headers.get('cross-origin-resource-policy'), 'cross-origin');
    assert.equal(headers.get('cache-control'), 'no-cache');
  });

  it('sends a page again once the bridge has changed, and lets no text end the script', async () => {
    const { etag } = (await notes('/', PAGE)).headers;
    assert.equal((await notes('/', { ...PAGE, 'if-none-match': etag })).status, 304);
    await writeFile(join(registry.appsFolder, 'shell/frame-bridge.js'), 'f("<!--</SCRIPT>")');
    const { text } = await notes('/', { ...PAGE, 'if-none-match': etag });
    assert.ok(text.includes('>f("\\x3C!--\\x3C/SCRIPT>")</script>'), text);
  });
});
