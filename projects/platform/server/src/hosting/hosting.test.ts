import assert from 'node:assert/strict';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { it } from 'node:test';
import { brotliCompressSync, constants } from 'node:zlib';
import { serverFor } from '../testing/public-api.ts';

const server = await serverFor({
  config: {
    remoteOrigins: ['https://cdn.example.com/'],
    apiUrls: ['https://api.example.com/v2'],
    remotes: ['https://cdn.example.com/a.json'],
  },
});
const apps = server.context.settings.appsFolder;
await mkdir(join(apps, 'shell'), { recursive: true });
await writeFile(join(apps, 'shell/index.html'), '<lm-shell></lm-shell>');
await writeFile(join(apps, 'shell/main.0123456789abcdef.js'), 'main');
await writeFile(join(apps, 'shell/service-worker.js'), 'worker');
await writeFile(join(apps, 'shell-notes.txt'), 'not part of the shell');

const get = (path, headers = {}) => fetch(server.url + path, { headers });

it('answers any page address with the shell, under a strict policy and a fresh nonce', async () => {
  const nonces = new Set();
  for (const path of ['/', '/index.html', '/orders/a/b?c=d']) {
    const response = await get(path, { accept: 'text/html' });
    const policy = response.headers.get('content-security-policy');
    const nonce = /ngCspNonce="([^"]+)"/.exec(await response.text())[1];
    nonces.add(nonce);
    assert.ok(policy.includes(`'nonce-${nonce}'`));
    assert.match(policy, /script-src 'self' https:\/\/cdn.example.com;/);
    assert.match(
      policy,
      /connect-src 'self' https:\/\/cdn.example.com https:\/\/api.example.com[; ]/,
    );
    assert.doesNotMatch(policy, /unsafe/);
    assert.equal(response.headers.get('x-frame-options'), 'DENY');
    assert.equal(response.headers.get('x-content-type-options'), 'nosniff');
  }
  assert.equal(nonces.size, 3);
});

it('lets hashed files be cached for good, and has the config revalidated', async () => {
  assert.match((await get('/main.0123456789abcdef.js')).headers.get('cache-control'), /immutable/);

  const config = await get('/shell.config.json');
  assert.equal(config.headers.get('cache-control'), 'no-cache');
  assert.equal(
    (await get('/shell.config.json', { 'if-none-match': config.headers.get('etag') })).status,
    304,
  );
  const { apiUrls, remotes, permissions } = await config.json();
  assert.deepEqual(apiUrls, ['/api/v1', 'https://api.example.com/v2']);
  assert.deepEqual(remotes, ['https://cdn.example.com/a.json']);
  assert.ok(permissions.author.includes('articles:write'));
});

for (const path of [
  '/main.ffffffffffffffff.js',
  '/api/v1/nothing',
  '/remotes/a/1/b',
  '/..%2fshell-notes.txt',
  '/a%00.js',
]) {
  it(`answers ${path} with a problem document, not with the page`, async () => {
    const response = await get(path);
    assert.equal(response.status, 404);
    assert.match(response.headers.get('content-type'), /^application\/problem\+json/);
  });
}

it('lets the service worker pass requests on, and has browsers check it for changes', async () => {
  const { headers } = await get('/service-worker.js');
  assert.equal(headers.get('content-security-policy'), "default-src 'none'; connect-src *");
  assert.equal(headers.get('cache-control'), 'no-cache');
});

it('vouches for its config, unless that holds a hand-written manifest that is wrong', async (t) => {
  assert.ok((await get('/shell.config.json')).headers.has('lemonmart-checked'));
  const remotes = [{ url: '/a.json', manifest: { name: 'a', requiredRole: ['b'] } }];
  const other = await serverFor({ config: { remotes } }, t);
  for (const query of ['', '?opened=a']) {
    const response = await fetch(`${other.url}/shell.config.json${query}`);
    assert.ok(!response.headers.has('lemonmart-checked'));
    assert.ok(!('hasSummaries' in (await response.json())));
  }
});

it("sends the build's Brotli copy of a file, but not one that is out of date", async () => {
  const folder = join(server.context.settings.appsFolder, 'shell');
  const text = 'console.log(1);'.repeat(200);
  const copy = brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } });
  for (const name of ['same.js', 'edited.js']) await writeFile(join(folder, `${name}.br`), copy);
  await writeFile(join(folder, 'same.js'), text);
  await writeFile(join(folder, 'edited.js'), 'edited');

  const same = await get('/same.js', { 'accept-encoding': 'br' });
  assert.equal(same.headers.get('content-length'), String(copy.length));
  assert.equal(await same.text(), text);
  assert.equal(await (await get('/edited.js', { 'accept-encoding': 'br' })).text(), 'edited');
});
