import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { PLATFORM_RECORD } from '../../database/public-api.ts';
import { openDatabase, schemaWith, serverFor, testPlace } from '../../testing/public-api.ts';
import { RegistryServer, sampleBuild } from '../testing/public-api.ts';
import { revokeDeployToken } from './deploy-tokens.ts';

describe('deploy tokens', async () => {
  const registry = await new RegistryServer().start();
  for (const name of ['mine', 'theirs']) await registry.publish(sampleBuild(name, '1'));

  async function statusesOn(name, api) {
    const answers = [
      await registry.publish(sampleBuild(name, '2'), {}, api),
      await api.post(`/remotes/${name}/rollback`, {}),
      await api.post(`/remotes/${name}/release`, {}),
      await api.get(`/remotes/${name}/versions`),
      await api.delete(`/remotes/${name}`),
    ];
    return [...new Set(answers.map(({ status }) => status))];
  }

  it('are the only way to publish: no role can', async () => {
    for (const who of ['admin', 'editor', 'author', 'newhire'] as const) {
      assert.deepEqual(await statusesOn('theirs', registry.server.as(who)), [403], who);
    }
    assert.deepEqual(await statusesOn('theirs', registry.server.withToken()), [401]);
    assert.deepEqual(await statusesOn('theirs', registry.server.withToken('lmd_made-up')), [401]);
  });

  it('can be limited to one remote', async () => {
    const api = registry.server.withToken(await registry.createToken('limited', 'mine'));
    const { manifest } = sampleBuild('theirs', '3');
    const smuggled = await registry.publish(
      sampleBuild('theirs', '3'),
      {},
      {
        ...api,
        post: (_path, body) => api.post('/remotes/mine/versions', body),
      },
    );

    assert.equal(
      smuggled.body.detail,
      `The manifest is that of "${manifest.name}", not of "mine".`,
    );
    assert.deepEqual(await statusesOn('theirs', api), [403]);
    assert.deepEqual(await statusesOn('mine', api), [200]);
    assert.deepEqual(
      (await api.get('/remotes')).body.items.map(({ name }) => name),
      ['mine'],
    );
    assert.equal(await registry.live('theirs'), '1');
  });

  it('open nothing but the registry', async () => {
    assert.equal((await registry.api.get('/users')).status, 403);
  });

  it('stop working as soon as they are revoked', async () => {
    const api = registry.server.withToken(await registry.createToken('short-lived', null));
    assert.equal((await api.get('/remotes')).status, 200);
    await revokeDeployToken(registry.server.context.db, { name: 'Test' }, 'short-lived');

    const { status, body } = await api.get('/remotes');
    assert.deepEqual([status, body.detail], [401, 'The deploy token has been revoked.']);
    const actions = (await registry.audit('short-lived')).map(({ action }) => action);
    assert.deepEqual(actions.sort(), ['token.created', 'token.revoked']);
  });

  it('stop working when they expire', async (t) => {
    const expiresAt = new Date(Date.now() + 60_000).toISOString();
    const api = registry.server.withToken(await registry.createToken('brief', null, { expiresAt }));
    assert.equal((await api.get('/remotes')).status, 200);
    t.mock.timers.enable({ apis: ['Date'], now: Date.parse(expiresAt) });

    const { status, body } = await api.get('/remotes');
    assert.deepEqual([status, body.detail], [401, `The deploy token expired at ${expiresAt}.`]);
  });

  it('keep working, with no new limit, if they are older than kinds and expiry', async (t) => {
    const place = await testPlace(join(registry.folder, 'older'));
    const all = Object.entries(schemaWith([])[PLATFORM_RECORD]);
    const older = Object.fromEntries(all.filter(([name]) => name < '0180'));
    const db = await openDatabase(place, { [PLATFORM_RECORD]: older });
    const row = { id: '1', name: 'old', secretHash: hash('sha256', 'lmd_old'), createdAt: '2026' };
    await db.insertInto('deployTokens').values(row).execute();
    await db.destroy();

    const upgraded = await serverFor({ ...place, appsFolder: registry.appsFolder }, t);
    const answer = await registry.publish(
      sampleBuild('mine', '1'),
      {},
      upgraded.withToken('lmd_old'),
    );
    assert.equal(answer.status, 200);
  });

  it('are not kept in the database', async () => {
    const rows = await registry.server.context.db.selectFrom('deployTokens').selectAll().execute();
    const stored = JSON.stringify([rows, await registry.audit('')]);

    assert.ok(stored.includes('pipeline'));
    assert.ok(!stored.includes(registry.token.slice(4)));
  });
});
