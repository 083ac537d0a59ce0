import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { RegistryServer, sampleBuild } from '../testing/public-api.ts';

describe('a person with remotes:release', async () => {
  const registry = await new RegistryServer().start();
  const change = (verb, body) =>
    registry.server.as('releaser').post(`/remotes/notes/${verb}`, body);

  await registry.publish(sampleBuild('notes', '1'));
  for (const version of ['2', '3']) await registry.publish(sampleBuild('notes', version), null);

  it('runs a canary, promotes, rolls back and prunes, under their own name', async () => {
    await change('release', { version: '2', canary: { percent: 10 } });
    await change('release', { version: '2' });
    await change('rollback', {});
    await change('prune', { versions: ['3'] });

    const own = (await registry.audit('notes')).filter(
      ({ actorId }) => actorId === 'demo-releaser',
    );
    assert.deepEqual(own.map(({ action }) => action).sort(), [
      'remote.canary-started',
      'remote.pruned',
      'remote.released',
      'remote.rolled-back',
    ]);
  });

  it('changes nothing from a page that shows another canary', async () => {
    const promotion = await change('release', { version: '2', ifLive: '1', ifCanary: '2' });
    assert.equal(promotion.body.detail, 'The canary of notes is none, not 2. Nothing was changed.');
    await change('release', { version: '2', canary: { percent: 10 }, ifCanary: null });
    assert.equal((await change('rollback', { ifLive: '1', ifCanary: null })).status, 409);
    assert.equal((await change('rollback', { ifLive: null })).status, 409);
    assert.equal((await registry.listed('notes'))!.canary!.percent, 10);
  });

  it('cannot publish code', async () => {
    const { status } = await registry.publish(
      sampleBuild('notes', '4'),
      {},
      registry.server.as('releaser'),
    );
    assert.equal(status, 403);
  });

  it('is the only person who sees or changes releases', async () => {
    const admin = registry.server.as('admin');
    assert.equal((await registry.server.as('releaser').get('/remotes')).body.total, 1);
    assert.equal((await admin.get('/remotes')).status, 403);
    assert.equal((await admin.post('/remotes/notes/rollback', {})).status, 403);
  });
});
