import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { schemaWith } from '../app/public-api.ts';
import { backUp, restore } from '../backup/public-api.ts';
import {
  RegistryServer,
  sampleBuild,
  sampleFrame,
  writeBuild,
} from '../registry/testing/public-api.ts';
import { askHost, serverFor, testPlace } from '../testing/public-api.ts';

const PAGE = { 'sec-fetch-dest': 'iframe' };
const CANARY = { canary: { percent: 10 } };

describe("a framed app's versions", async () => {
  const registry = await new RegistryServer().start();
  const ask = (name, path, headers = {}, { url } = registry.server) =>
    askHost(url, `${name}.localhost`, path, headers);
  async function versionOf(name, headers = {}, server = registry.server) {
    const { status, text } = await ask(name, '/version.json', headers, server);
    return status === 200 ? JSON.parse(text) : status;
  }
  await registry.publish(sampleFrame('notes', '1', {}, { 'old.html': 'Old' }));
  await registry.publish(sampleFrame('notes', '2'));
  await registry.publish(sampleFrame('notes', '3-b.1'), CANARY);

  it('are chosen by the parameter, the header, the cookie, and else the release', async () => {
    const cookie = 'a=b; lemonmart-version=1';
    const header = { cookie, 'lemonmart-version': '3-b.1' };
    assert.equal(await versionOf('notes'), '2');
    assert.equal(await versionOf('notes', { cookie }), '1');
    assert.equal(await versionOf('notes', header), '3-b.1');
    assert.equal((await ask('notes', '/version.json?a&lemonmart-version=2', header)).text, '"2"');
    assert.equal(await versionOf('notes', { cookie: 'lemonmart-version=0' }), '2');
    assert.equal((await ask('notes', '/?lemonmart-version=0', PAGE)).status, 404);
  });

  it('are put in the cookie by a first address, and by no other', async () => {
    const { headers, text } = await ask('notes', '/a/b?lemonmart-version=3-b.1', PAGE);
    assert.deepEqual(headers['set-cookie'], [
      'lemonmart-version=3-b.1; Path=/; Secure; SameSite=None; Partitioned',
    ]);
    assert.match(text, /data-version="3-b\.1"/);
    assert.equal((await ask('notes', '/a/b', PAGE)).headers['set-cookie'], undefined);
  });

  it("lend each other files, but not a tab's first page", async () => {
    assert.equal((await ask('notes', '/assets/lazy.a1b2c3d41.js')).text, '// notes 1');
    assert.match((await ask('notes', '/old.html?lemonmart-version=2', PAGE)).text, /notes 2/);
  });

  it("share no cached page or file between a canary's users and the others", async () => {
    for (const [path, kind] of [
      ['/', PAGE],
      ['/version.json', {}],
    ]) {
      const { headers } = await ask('notes', path, kind);
      assert.equal(headers['cache-control'], 'private, no-cache');
      const again = { ...kind, 'if-none-match': headers.etag };
      assert.equal((await ask('notes', path, again)).status, 304);
      assert.equal(
        (await ask('notes', path, { ...again, cookie: 'lemonmart-version=3-b.1' })).status,
        200,
      );
    }
  });

  it('let a browser keep only a file with a hash in its name, which no version changes', async () => {
    const hashed = [
      'main-5INURTSO.js',
      'assets/index-BxK3_a9Z.js',
      'static/js/787.3f2a1b9c.chunk.js',
      'styles.ef46db3751d8e999.css',
    ];
    const plain = [
      'app-Settings.js',
      'chunk-vendors2.js',
      'chunk-MyAppBar.js',
      'logo-Header01.png',
      'icon-1024x768.png',
      'photo-20240101.jpg',
      'Roboto-Bold700i.woff2',
      'prices-2024Q1v2.json',
      'page.3f2a1b9c.html',
      'changes.3f2a1b9c.js',
    ];
    const files = Object.fromEntries([...hashed, ...plain].map((path) => [path, 'first']));
    await registry.publish(sampleFrame('cached', '1', {}, files));
    await registry.publish(
      sampleFrame('cached', '2', {}, { 'changes.3f2a1b9c.js': 'second' }),
      null,
    );
    const kept = [];
    for (const path of Object.keys(files)) {
      const { headers } = await ask('cached', `/${path}`);
      if (headers['cache-control'] !== 'private, no-cache') kept.push(path);
    }
    assert.deepEqual(kept, hashed);
  });

  it('follow releases, rollbacks, pruning and removal at once, on every instance', async (t) => {
    const other = await registry.startInstance();
    t.after(() => other.close());
    const live = (headers = {}) => versionOf('plans', headers, other);
    for (const version of ['1', '2', '3', '4']) {
      await registry.publish(sampleFrame('plans', version));
      assert.equal(await live(), version);
    }
    await registry.api.post('/remotes/plans/rollback', {});
    assert.deepEqual([await live(), await live({ 'lemonmart-version': '4' })], ['3', '4']);
    await registry.api.post('/remotes/plans/prune', { versions: ['1'] });
    assert.equal((await ask('plans', '/assets/lazy.a1b2c3d41.js', {}, other)).status, 404);
    await registry.api.delete('/remotes/plans');
    assert.deepEqual([await live(), await live({ 'lemonmart-version': '3' })], [404, 404]);
    await registry.api.post('/remotes/plans/rollback', {});
    assert.equal(await live(), '3');
  });

  it('are served beside versions of another kind, which are not', async () => {
    await registry.publish(sampleBuild('moving', '1'));
    await registry.publish(sampleFrame('moving', '2'), CANARY);
    assert.equal(await versionOf('moving', { cookie: 'lemonmart-version=2' }), '2');
    assert.equal(await versionOf('moving'), 404);
    for (const version of ['1', '2']) {
      assert.equal(
        (await ask('moving', `/remoteEntry.js?lemonmart-version=${version}`)).status,
        404,
      );
    }
  });

  it('each have a health of their own', async () => {
    const report = { name: 'notes', version: '3-b.1', outcome: 'loaded', milliseconds: 120 };
    assert.equal((await registry.server.as('editor').post('/load-reports', report)).status, 204);
    const { body } = await registry.api.get('/remotes/notes');
    assert.deepEqual([body.liveHealth.loads, body.canaryHealth.loads], [0, 1]);
  });

  it('come back from a backup', async (t) => {
    const { settings } = registry.server.context;
    const { file } = await backUp(settings, schemaWith([]), join(registry.folder, 'backup'));
    const place = await testPlace(join(registry.folder, 'restored'));
    await restore({ ...settings, ...place }, schemaWith([]), file);
    const restored = await serverFor({ ...place, appsFolder: registry.appsFolder }, t);
    assert.equal(await versionOf('notes', {}, restored), '2');
    assert.equal(await versionOf('notes', { 'lemonmart-version': '3-b.1' }, restored), '3-b.1');
  });
});

it('serves no frame of a plug-in that is off', async (t) => {
  const registry = await new RegistryServer().start(t);
  await writeBuild(join(registry.appsFolder, 'wiki'), sampleFrame('wiki', '1'));
  await registry.restart();
  const { appsFolder, dataFolder } = registry;
  const off = await serverFor(
    { appsFolder, dataFolder, disabledPlugins: [{ remotes: ['wiki'] }] },
    t,
  );
  assert.equal((await askHost(registry.server.url, 'wiki.localhost', '/')).status, 200);
  assert.equal((await askHost(off.url, 'wiki.localhost', '/')).status, 404);
});

it("counts no framed app's files against an address's limit", async (t) => {
  const registry = await new RegistryServer({ rateLimit: 2 }).start(t);
  await registry.publish(sampleFrame('notes', '1'));
  for (let count = 0; count < 20; count++) {
    assert.equal((await askHost(registry.server.url, 'notes.localhost', '/')).status, 200);
  }
  assert.equal((await registry.api.get('/remotes')).status, 200);
});
