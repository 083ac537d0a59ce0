import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { RegistryServer, sampleBuild, writeBuild, writeShell } from '../testing/public-api.ts';

describe('the remotes that ship with the server', () => {
  const registry = new RegistryServer();
  const names = ['untouched', 'released', 'rolled', 'removed', 'canary', 'returned'];
  const bundle = (name, version, changes = {}) =>
    writeBuild(join(registry.appsFolder, name), sampleBuild(name, version, changes));
  const liveVersions = () => Promise.all(names.map((name) => registry.live(name)));

  async function upgradeTo(version) {
    for (const name of names) await bundle(name, version);
    await registry.restart();
  }

  before(async () => {
    await registry.start();
    await bundle('a-broken-one', '1', { requiredRoles: [] });
    await upgradeTo('1');
  });
  after(() => registry.close());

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
