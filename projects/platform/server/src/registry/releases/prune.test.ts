import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { RegistryServer, sampleBuild, writeBuild } from '../testing/public-api.ts';

describe('pruning', async () => {
  const registry = await new RegistryServer().start();
  const prune = (name, body) => registry.api.post(`/remotes/${name}/prune`, body);
  const rollBack = (name) => registry.api.post(`/remotes/${name}/rollback`, {});
  const statusOf = async (path) => (await fetch(`${registry.server.url}/remotes/${path}`)).status;
  async function releaseEach(name, versions) {
    for (const version of versions) await registry.publish(sampleBuild(name, version));
  }

  await writeBuild(join(registry.appsFolder, 'busy'), sampleBuild('busy', 'bundled'));
  await registry.restart();

  it('leaves whatever is in use, even when told to keep none', async () => {
    await releaseEach('busy', ['old', 'target', 'live']);
    await registry.publish(sampleBuild('busy', 'canary'), { canary: { percent: 5 } });

    for (const version of ['bundled', 'target', 'live', 'canary']) {
      const { status, body } = await prune('busy', { versions: ['old', version] });
      assert.deepEqual([status, body.code], [409, 'version-in-use'], version);
    }
    assert.equal((await prune('busy', { versions: ['old', 'never'] })).status, 404);
    assert.deepEqual((await prune('busy', { keep: 0, dryRun: true })).body.pruned, ['old']);
    assert.deepEqual((await prune('busy', { keep: 0 })).body.pruned, ['old']);
    assert.deepEqual((await prune('busy', { versions: ['old'] })).body.pruned, []);
  });

  it('leaves the version that a removal is undone with', async () => {
    await releaseEach('removed', ['1', '2']);
    await registry.api.delete('/remotes/removed');

    assert.deepEqual((await prune('removed', { keep: 0 })).body.pruned, ['1']);
    await rollBack('removed');
    assert.equal(await registry.live('removed'), '2');
  });

  it('keeps the newest, and as many rollbacks, and counts what is left', async () => {
    await releaseEach('deep', ['1', '2', '3', '4']);
    for (const version of ['5', '6', '7'])
      await registry.publish(sampleBuild('deep', version), null);

    assert.deepEqual((await prune('deep', { keep: 2 })).body.pruned, ['5', '1']);
    const { body } = await registry.api.get('/remotes/deep/versions?pageSize=2&page=3');
    assert.deepEqual([body.total, body.items.map(({ version }) => version)], [5, ['2']]);
    await rollBack('deep');
    await rollBack('deep');
    assert.match((await rollBack('deep')).body.detail, /no earlier release/);
    assert.equal(await registry.live('deep'), '2');
  });

  it('lets rollbacks step over a pruned version', async () => {
    await releaseEach('gap', ['1', '2', '3', '2', '4']);
    await prune('gap', { versions: ['3'] });

    assert.equal((await rollBack('gap')).body.remote.live, '2');
    assert.equal((await rollBack('gap')).body.remote.live, '1');
  });

  it('frees the files that no version of any remote shares', async () => {
    const { db } = registry.server.context;
    const own = sampleBuild('files', '1', {}, { 'common.js': '// Common' });
    await registry.publish(own, null);
    await registry.publish(sampleBuild('files', '2'));
    await registry.publish(sampleBuild('neighbour', '1', {}, { 'common.js': '// Common' }));
    await prune('files', { versions: ['1'] });

    const held = (await db.selectFrom('remoteFiles').select('hash').execute()).map(
      (row) => row.hash,
    );
    const gone = Object.entries(own.manifest.files).filter(([, hash]) => !held.includes(hash));
    assert.deepEqual(
      gone.map(([path]) => path),
      ['chunks/lazy.js'],
    );
    assert.equal(await statusOf('files/1/remoteEntry.js'), 404);
    assert.equal(await statusOf('files/2/remoteEntry.js'), 200);
  });

  it('lets a pruned number come back only with the same contents', async () => {
    await releaseEach('again', ['1', '2', '3']);
    await prune('again', { versions: ['1'] });

    const changed = await registry.publish(sampleBuild('again', '1', {}, { 'new.js': '// New' }));
    assert.deepEqual([changed.status, changed.body.code], [409, 'version-exists']);
    assert.equal((await registry.publish(sampleBuild('again', '1'), null)).status, 200);
    assert.equal(await statusOf('again/1/chunks/lazy.js'), 200);
    assert.deepEqual((await prune('again', { versions: ['1'] })).body.pruned, ['1']);
  });

  it('and a release of the same version at once never both succeed', async (t) => {
    // Two SQLite connections in one process would block each other's thread.
    const { databaseUrl } = registry.server.context.settings;
    const other = databaseUrl ? await registry.startInstance() : registry.server;
    if (databaseUrl) t.after(() => other.close());
    await registry.publish(sampleBuild('raced', '0'));

    for (const version of ['1', '2', '3', '4']) {
      await registry.publish(sampleBuild('raced', version), null);
      const answers = await Promise.all([
        other.withToken(registry.token).post('/remotes/raced/release', { version }),
        prune('raced', { versions: [version] }),
      ]);
      assert.match(answers.map(({ status }) => status).join(), /^(200,409|404,200)$/);
      assert.equal(await statusOf(`raced/${await registry.live('raced')}/chunks/lazy.js`), 200);
    }
  });

  it('is refused to a token that is limited to another remote', async () => {
    const limited = registry.server.withToken(await registry.createToken('limited', 'deep'));
    assert.equal((await limited.post('/remotes/gap/prune', { keep: 0 })).status, 403);
  });
});
