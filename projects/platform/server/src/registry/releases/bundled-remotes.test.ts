import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { RegistryServer, sampleBuild, writeBuild, writeShell } from '../testing/public-api.ts';

describe('the remotes that ship with the server', async () => {
  const registry = await new RegistryServer().start();
  const names = ['untouched', 'released', 'rolled', 'removed', 'canary', 'returned'];
  const bundle = (name, version, changes = {}) =>
    writeBuild(join(registry.appsFolder, name), sampleBuild(name, version, changes));
  const liveVersions = () => Promise.all(names.map((name) => registry.live(name)));

  async function upgradeTo(version) {
    for (const name of names) await bundle(name, version);
    await registry.restart();
  }

  await bundle('a-broken-one', '1', { requiredRoles: [] });
  await upgradeTo('1');

  it('go live at the first start, though one has a bad manifest', async () => {
    assert.deepEqual(await liveVersions(), ['1', '1', '1', '1', '1', '1']);
    assert.equal(await registry.listed('a-broken-one'), undefined);
  });

  it('follow a new build', async () => {
    await upgradeTo('2');
    assert.deepEqual(await liveVersions(), ['2', '2', '2', '2', '2', '2']);
  });

  it('keep a release, a rollback, a removal and a canary through a restart', async () => {
    await registry.publish(sampleBuild('released', 'own'));
    await registry.publish(sampleBuild('returned', 'own'));
    await registry.api.post('/remotes/rolled/rollback', {});
    await registry.api.delete('/remotes/removed');
    await registry.publish(sampleBuild('canary', 'own'), { canary: { percent: 5 } });
    const logged = await registry.audit('');
    await registry.restart();

    assert.deepEqual(await liveVersions(), ['2', 'own', '1', undefined, '2', 'own']);
    assert.equal((await registry.listed('canary'))!.canary!.percent, 5);
    assert.deepEqual(await registry.audit(''), logged);
  });

  it('follow a new build only where nobody has taken over, or the bundle is asked back', async () => {
    await registry.api.post('/remotes/returned/release', { bundled: true });
    assert.equal(await registry.live('returned'), '2');
    await upgradeTo('3');

    assert.deepEqual(await liveVersions(), ['3', 'own', '1', undefined, '2', '3']);
  });

  it('cannot be rolled back to a version that an upgraded shell cannot run', async () => {
    await writeShell(registry.appsFolder, '23.0.0');
    const { status, body } = await registry.api.post('/remotes/untouched/rollback', {});

    assert.equal(status, 409);
    assert.match(body.detail, /this shell has 23.0.0/);
  });
});

describe("the platform's admin remote, after an upgrade", () => {
  const PLATFORMS = { requiredRoles: undefined, requiredPermissions: ['users:read'] };

  /** A server on which a team did something, and that then starts with the platform's remote. */
  async function upgraded(test, earlier: (registry: RegistryServer) => Promise<unknown>) {
    const registry = await new RegistryServer().start(test);
    await earlier(registry);
    await writeBuild(join(registry.appsFolder, 'admin'), sampleBuild('admin', 'ours', PLATFORMS));
    await registry.restart();
    return registry;
  }
  const askBack = ({ api }) => api.post('/remotes/admin/release', { bundled: true });

  it("stays out of a team's remote of that name, until it is asked for", async (test) => {
    const registry = await upgraded(test, (old) =>
      old.publish(sampleBuild('admin', 'theirs'), null),
    );
    await registry.api.post('/remotes/admin/release', {});
    assert.equal(await registry.live('admin'), 'theirs');

    await askBack(registry);
    assert.equal(await registry.live('admin'), 'ours');
    await writeBuild(join(registry.appsFolder, 'admin'), sampleBuild('admin', 'next', PLATFORMS));
    await registry.restart();
    assert.equal(await registry.live('admin'), 'next');
  });

  it('is only a fallback for the shell while the config lists remotes by URL', async (test) => {
    const registry = await upgraded(test, async () => undefined);
    assert.equal((await registry.listed('admin'))!.fallback, undefined);
    registry.server.context.settings.shell.remotes.push('/elsewhere/remote.manifest.json');
    assert.equal((await registry.listed('admin'))!.fallback, true);
  });

  it('does not replace one that the team had bundled', async (test) => {
    const registry = await upgraded(test, async (old) => {
      await writeBuild(join(old.appsFolder, 'admin'), sampleBuild('admin', 'theirs'));
      await old.restart();
    });
    assert.equal(await registry.live('admin'), 'theirs');
  });

  it("leaves its path to a team's remote, even a removed one, until that has moved", async (test) => {
    const registry = await upgraded(test, async (old) => {
      await old.publish(sampleBuild('tools', '1', { basePath: 'admin' }));
      await old.api.delete('/remotes/tools');
    });
    assert.equal((await registry.api.post('/remotes/tools/rollback', {})).status, 200);
    assert.match((await askBack(registry)).body.detail, /belongs to "tools"/);

    await registry.publish(sampleBuild('tools', '2'));
    await askBack(registry);
    assert.equal(await registry.live('admin'), 'ours');
  });
});
