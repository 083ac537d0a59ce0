import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { versionsOf } from '../builds/versions.ts';
import { RegistryServer, sampleBuild, sampleFrame, writeBuild } from '../testing/public-api.ts';

const ELSEWHERE = '/elsewhere/remote.manifest.json';

describe('a deploy token that is limited to frames', async () => {
  const disabledPlugins = [{ name: 'extras', remotes: ['wiki'] }];
  const registry = await new RegistryServer({
    disabledPlugins,
    config: { remotes: [ELSEWHERE] },
  }).start();
  await writeBuild(join(registry.appsFolder, 'shipped'), sampleBuild('shipped', '1'));
  await registry.restart();
  const api = registry.server.withToken(await registry.createToken('ci', null, { kind: 'frame' }));
  const publish = async (build, release = {}) =>
    (await registry.publish(build, release, api)).status;
  const post = async (path, body = {}) => (await api.post(`/remotes/${path}`, body)).status;
  const stored = (name) => versionsOf(registry.server.context.db, name);

  async function statusesOn(name) {
    return new Set([
      await publish(sampleFrame(name, '8')),
      await publish(sampleFrame(name, '9'), { canary: { percent: 100 } }),
      await post(`${name}/rollback`),
      await post(`${name}/release`),
      await post(`${name}/prune`, { keep: 1 }),
      (await api.delete(`/remotes/${name}`)).status,
    ]);
  }

  it('does all that a pipeline does, to a frame', async () => {
    assert.deepEqual(await statusesOn('notes'), new Set([200]));
    assert.equal(await post('notes/rollback'), 200);
    assert.equal(await registry.live('notes'), '9');
  });

  it('cannot get ahead of a remote that the config lists', async () => {
    const { remotes } = await (await fetch(`${registry.server.url}/shell.config.json`)).json();
    const names = remotes.map((source) => source.manifest?.name ?? source);
    assert.deepEqual(names, ['shipped', ELSEWHERE, 'notes']);
  });

  it('publishes no other kind, under a new name or over a frame', async () => {
    for (const name of ['fresh', 'notes']) {
      assert.equal(await publish(sampleBuild(name, '20'), null), 403);
      assert.equal(await publish(sampleBuild(name, '20', { kind: 'app' })), 403);
      assert.ok(!(await stored(name)).includes('20'));
    }
  });

  it('changes no remote of another kind, whatever its state', async () => {
    await registry.publish(sampleBuild('live', '1'));
    await registry.publish(sampleBuild('unreleased', '1'), null);
    await registry.publish(sampleBuild('removed', '1'));
    await registry.api.delete('/remotes/removed');
    await registry.publish(sampleFrame('canary', '1'));
    await registry.publish(sampleBuild('canary', '2'), { canary: { percent: 5 } });
    await registry.publish(sampleBuild('moving', '1'));
    await registry.publish(sampleFrame('moving', '2'), { canary: { percent: 5 } });
    await registry.publish(sampleFrame('shipped', '2'));

    const before = await registry.audit('');
    for (const name of ['live', 'unreleased', 'removed', 'canary', 'moving', 'shipped', 'wiki']) {
      assert.deepEqual(await statusesOn(name), new Set([403]), name);
    }
    assert.equal(await post('shipped/release', { bundled: true }), 403);
    assert.deepEqual(await registry.audit(''), before);
  });

  it('leaves alone the older versions of a remote that has become a frame', async () => {
    for (const version of ['1', '2']) await registry.publish(sampleBuild('moved', version));
    await registry.publish(sampleFrame('moved', '3'));

    assert.equal(await post('moved/rollback'), 403);
    assert.equal(await post('moved/release', { version: '1' }), 403);
    assert.equal(await post('moved/release', { version: '1', canary: { percent: 5 } }), 403);
    assert.equal(await post('moved/prune', { versions: ['1'] }), 403);
    for (const version of ['4', '5'])
      assert.equal(await publish(sampleFrame('moved', version)), 200);
    assert.equal(await post('moved/prune', { keep: 1 }), 200);
    assert.deepEqual(await stored('moved'), ['5', '4', '2', '1']);
  });
});
