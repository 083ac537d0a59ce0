import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { BUILD_LIMITS, FRAME_LIMITS } from '#contracts/registry';
import { RegistryServer, sampleBuild, sampleFrame } from './testing/public-api.ts';

describe('publishing', async () => {
  const registry = await new RegistryServer().start();
  const get = (path, headers = {}) => fetch(`${registry.server.url}/remotes/${path}`, { headers });

  async function assertRefused(build, status, cause, release = {}) {
    const answer = await registry.publish(build, release);
    assert.equal(answer.status, status);
    assert.match(answer.body.detail, cause);
    const { name, version } = build.manifest;
    assert.equal((await get(`${name}/${version}/remote.manifest.json`)).status, 404);
  }

  it('lists a published remote for the shell, with its manifest', async () => {
    const build = sampleBuild('bakery', '1');
    const { body } = await registry.publish(build);

    assert.equal(body.summary, 'Released bakery 1 to everyone.');
    assert.deepEqual(body.warnings, []);
    assert.deepEqual(await registry.listed('bakery'), {
      url: '/remotes/bakery/1/remote.manifest.json',
      manifest: build.manifest,
    });
  });

  it('can store a version without giving it to anyone', async () => {
    await registry.publish(sampleBuild('staged', '1'), null);

    assert.equal(await registry.listed('staged'), undefined);
    assert.equal((await get('staged/1/remoteEntry.js')).status, 200);
  });

  it('accepts the same build twice, and never another under its version', async () => {
    await registry.publish(sampleBuild('deli', '1'));
    const again = await registry.publish(sampleBuild('deli', '1'));
    const other = await registry.publish(sampleBuild('deli', '1', {}, { 'chunks/lazy.js': '//' }));

    assert.equal(again.body.summary, 'deli 1 is already live.');
    assert.equal(other.status, 409);
    assert.match(other.body.detail, /deli 1 is already published with other contents/);
    assert.equal(await (await get('deli/1/chunks/lazy.js')).text(), '// deli 1');
  });

  it('keeps serving a version that was replaced, and one that was removed', async () => {
    await registry.publish(sampleBuild('fish', '1'));
    await registry.publish(sampleBuild('fish', '2'));
    await registry.api.delete('/remotes/fish');

    assert.equal(await (await get('fish/1/chunks/lazy.js')).text(), '// fish 1');
    assert.equal(await (await get('fish/2/chunks/lazy.js')).text(), '// fish 2');
  });

  it('lets a script, which may be a worker, import and call the API, and no other file', async () => {
    await registry.publish(sampleBuild('working', '1'));
    const policyOf = async (file) =>
      (await get(`working/1/${file}`)).headers.get('content-security-policy');

    assert.match(await policyOf('chunks/lazy.js'), /script-src 'self'; connect-src 'self';/);
    assert.doesNotMatch(await policyOf('remote.manifest.json'), /self/);
  });

  it('lets caches keep files for good, and has them revalidate the manifest', async () => {
    await registry.publish(sampleBuild('cached', '1'));
    const file = await get('cached/1/remoteEntry.js');
    const manifest = await get('cached/1/remote.manifest.json');
    const etag = manifest.headers.get('etag');

    assert.equal(file.headers.get('cache-control'), 'public, max-age=31536000, immutable');
    assert.equal(manifest.headers.get('cache-control'), 'no-cache');
    assert.equal(
      (await get('cached/1/remote.manifest.json', { 'if-none-match': etag })).status,
      304,
    );
  });

  it('compresses text as the browser accepts, and sends images byte for byte', async () => {
    const image = Buffer.from([0x89, 0x50, 0x00, 0xff, 0xfe]);
    const build = sampleBuild('packed', '1', {}, { 'a logo.png': image, 'empty.txt': '' });
    await registry.publish(build);

    for (const [accepted, used] of [
      ['gzip, br', 'br'],
      ['gzip', 'gzip'],
      ['identity', null],
    ]) {
      const script = await get('packed/1/remoteEntry.js', { 'accept-encoding': accepted });
      assert.equal(script.headers.get('content-encoding'), used);
      assert.match(script.headers.get('content-type')!, /^text\/javascript/);
      assert.equal(await script.text(), build.files['remoteEntry.js']);
    }
    const logo = await get('packed/1/a%20logo.png');
    assert.equal(logo.headers.get('content-encoding'), null);
    assert.deepEqual(Buffer.from(await logo.arrayBuffer()), image);
    assert.equal(
      await (await get('packed/1/empty.txt', { 'accept-encoding': 'identity' })).text(),
      '',
    );
  });

  it('serves no file that the manifest does not list', async () => {
    const build = sampleBuild('extra', '1');
    await registry.publish({ ...build, files: { ...build.files, 'secret.txt': 'x' } });

    for (const path of ['extra/1/secret.txt', 'extra/1/constructor', 'extra/%00/remoteEntry.js']) {
      assert.equal((await get(path)).status, 404, path);
    }
  });

  it('refuses a bad manifest, naming the remote and the field', () =>
    assertRefused(
      sampleBuild('bad', '1', { requiredRoles: [] }),
      422,
      /^bad: remote.manifest.json: "requiredRoles" is empty/,
    ));

  it('refuses a missing file and a changed one', async () => {
    const files = { 'remoteEntry.js': 'changed' };
    const build = { ...sampleBuild('bad', '1'), files };
    await assertRefused(build, 422, /"remoteEntry.js" has changed since it was built/);
    await assertRefused(build, 422, /"chunks\/lazy.js" is in the manifest but is missing/);
  });

  it('refuses a path outside the folder', async () => {
    for (const path of ['../up.js', '/root.js', 'a/../../up.js', 'a\\..\\up.js', 'C:/up.js']) {
      await assertRefused(sampleBuild('bad', '1', {}, { [path]: '' }), 422, /inside the remote's/);
    }
  });

  it('refuses a build past the size limit, or with too many files', async () => {
    const large = { 'video.mp4': Buffer.alloc(BUILD_LIMITS.bytes) };
    const many = Object.fromEntries(Array.from({ length: 1999 }, (_, n) => [`${n}.txt`, '']));
    await assertRefused(sampleBuild('bad', '1', {}, large), 422, /"video.mp4".*limit of 25 MB/);
    await assertRefused(
      sampleBuild('bad', '1', {}, many),
      422,
      /2001 files, and the limit is 2000/,
    );
  });

  it('gives a frame more room, up to limits of its own', async () => {
    const icons = (length) =>
      Object.fromEntries(Array.from({ length }, (_, n) => [`${n}.svg`, '']));
    const video = Buffer.alloc(BUILD_LIMITS.bytes);
    await registry.publish(sampleFrame('roomy', '1', {}, { ...icons(2001), 'video.mp4': video }));

    assert.equal(await registry.live('roomy'), '1');
    await assertRefused(
      sampleFrame('bad', '1', {}, icons(9998)),
      422,
      /10001 files, and the limit is 10000/,
    );
  });

  it('refuses an upload that says it is too large, without waiting for it', async () => {
    const upload = request(`${registry.server.url}/api/v1/remotes/huge/versions`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${registry.token}`,
        'content-type': 'application/json',
        'content-length': 2 * FRAME_LIMITS.bytes,
      },
    });
    upload.flushHeaders();
    const [answer] = await once(upload, 'response');

    assert.equal(answer.statusCode, 413);
    assert.match(await text(answer), /The build is past the limit of 25 MB/);
    upload.destroy();
  });

  it('refuses a base path that is reserved or taken, until its holder is removed', async () => {
    await registry.publish(sampleBuild('holder', '1'));
    const rival = sampleBuild('rival', '1', { basePath: 'holder' });

    await assertRefused(sampleBuild('bad', '1', { basePath: 'api' }), 422, /is reserved/);
    await assertRefused(rival, 409, /"basePath" is taken: \/holder belongs to "holder"/);
    await registry.api.delete('/remotes/holder');
    assert.equal((await registry.publish(rival)).status, 200);
    assert.equal((await registry.api.post('/remotes/holder/rollback', {})).status, 409);
  });

  it('refuses shared ranges that the shell cannot meet', () =>
    assertRefused(
      sampleBuild('bad', '1', { shared: { '@angular/core': '^23.0.0' } }),
      409,
      /It needs @angular\/core \^23.0.0, and this shell has 22.3.4/,
    ));

  it('stores nothing when the release that comes with a build is refused', () =>
    assertRefused(sampleBuild('bad', '1'), 409, /no live version/, { canary: { percent: 5 } }));

  it('warns of a role that nobody has defined, and publishes all the same', async () => {
    await registry.server.addPerson('Demo Baker', ['baker']);
    const nav = [{ label: 'Ovens', path: 'ovens', requiredRoles: ['admni'] }];
    const build = sampleBuild('ovens', '1', { requiredRoles: ['*', 'baker'], nav });
    const { body } = await registry.publish(build);

    assert.deepEqual(body.warnings, ['Nobody has defined the role "admni". Did you mean "admin"?']);
    assert.equal(await registry.live('ovens'), '1');
  });

  it('warns of a permission that no role grants', async () => {
    const access = { requiredRoles: undefined, requiredPermissions: ['users:read', 'audit:raed'] };
    const { body } = await registry.publish(sampleBuild('trail', '1', access));

    assert.deepEqual(body.warnings, [
      'No role grants the permission "audit:raed". Did you mean "audit:read"?',
    ]);
  });
});
