import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { canaryAlias } from '#contracts/shell-config';
import { RegistryServer, sampleBuild } from '../testing/public-api.ts';

describe('releasing', async () => {
  const registry = await new RegistryServer().start();
  const release = (name, body) => registry.api.post(`/remotes/${name}/release`, body);
  const rollBack = (name, body = {}) => registry.api.post(`/remotes/${name}/rollback`, body);

  /** Version 1 is live, and the others are stored. */
  async function withVersions(name, count) {
    for (let n = 1; n <= count; n++) {
      await registry.publish(sampleBuild(name, `${n}`), n === 1 ? {} : null);
    }
  }

  it('rolls back one release at a time, to versions that were live', async () => {
    await withVersions('steps', 4);
    await release('steps', { version: '2' });
    await release('steps', {});
    assert.equal(await registry.live('steps'), '4');

    assert.equal((await rollBack('steps')).body.summary, 'Rolled steps back from 4 to 2.');
    await rollBack('steps');
    const past = await rollBack('steps');
    assert.equal(past.status, 409);
    assert.equal(past.body.detail, 'steps has no earlier release to roll back to.');
    assert.equal(await registry.live('steps'), '1');
  });

  it('gives the shell a canary beside the live version, with no email in it', async () => {
    await withVersions('trial', 2);
    await registry.server.as('editor').token();
    const canary = { percent: 10, roles: ['admin'], users: [' Editor@Example.com'] };
    await release('trial', { version: '2', canary });

    assert.equal(await registry.live('trial'), '1');
    assert.deepEqual((await registry.listed('trial'))!.canary, {
      url: '/remotes/trial/2/remote.manifest.json',
      manifest: sampleBuild('trial', '2').manifest,
      percent: 10,
      roles: ['admin'],
      users: ['demo-editor'],
    });
  });

  it('hides a subject that is an email, and follows its person to a new subject', async () => {
    await withVersions('login', 2);
    const { db } = registry.server.context;
    const { id } = await registry.server.addPerson('Known By Login', []);
    const login = 'login@example.com';
    const change = (columns) =>
      db.updateTable('people').set(columns).where('id', '=', id).execute();
    await change({ subject: login });
    await release('login', { version: '2', canary: { users: [login] } });
    const { url, users } = (await registry.listed('login'))!.canary;
    assert.deepEqual(users, [canaryAlias(url, login)]);
    assert.doesNotMatch(users[0], /@/);

    await change({ subject: '00u1', formerSubject: login });
    assert.deepEqual((await registry.listed('login'))!.canary.users, ['00u1']);
  });

  it('promotes the canary by default, and a rollback only ends one', async () => {
    await withVersions('promo', 3);
    await release('promo', { version: '2', canary: { percent: 5 } });
    await release('promo', {});
    assert.equal(await registry.live('promo'), '2');

    await release('promo', { canary: { percent: 5 } });
    const { body } = await rollBack('promo');
    assert.equal(body.summary, 'Ended the canary of promo 3. Everyone gets 2.');
    assert.equal((await registry.listed('promo'))!.canary, undefined);
  });

  it('names what is wrong with a release, and changes nothing', async () => {
    await withVersions('picky', 2);
    const refusals = [
      ['nothing', {}, 404, /No remote named "nothing"/],
      ['picky', { version: '9' }, 404, /picky has no published version 9/],
      ['picky', { version: '9', canary: { percent: 1 } }, 404, /no published version 9/],
      ['picky', { version: '1', canary: { percent: 1 } }, 409, /already live/],
      ['picky', { canary: {} }, 400, /needs a percentage, a role or a user/],
      ['picky', { canary: { percent: 101 } }, 400, /canary.percent/],
      ['picky', { canary: { users: ['nobody@example.com'] } }, 422, /Nobody here has the email/],
      ['picky', { ifLive: '2' }, 409, /live version of picky is 1, not 2/],
      ['picky', { bundled: true }, 409, /does not ship with this server/],
    ] as const;

    const before = await registry.listed('picky');
    for (const [name, body, status, cause] of refusals) {
      const answer = await release(name, body);
      assert.equal(answer.status, status, JSON.stringify(body));
      assert.match(answer.body.detail, cause);
    }
    assert.deepEqual(await registry.listed('picky'), before);
  });

  it('undoes a removal with a rollback', async () => {
    await withVersions('gone', 1);
    await registry.api.delete('/remotes/gone');
    assert.equal(await registry.listed('gone'), undefined);

    await rollBack('gone');
    assert.equal(await registry.live('gone'), '1');
  });

  it('lets one of several conditional releases at once win', async () => {
    await withVersions('race', 6);
    const answers = await Promise.all(
      ['2', '3', '4', '5', '6'].map((version) => release('race', { version, ifLive: '1' })),
    );

    assert.deepEqual(answers.map(({ status }) => status).sort(), [200, 409, 409, 409, 409]);
    const winner = answers.find(({ status }) => status === 200)!;
    assert.equal(await registry.live('race'), winner.body.remote.live);
  });

  it('loses none of several releases at once from the way back', async () => {
    await withVersions('rush', 1);
    const versions = ['2', '3', '4', '5'];
    await Promise.all(versions.map((version) => registry.publish(sampleBuild('rush', version))));

    const seen = [await registry.live('rush')];
    while ((await rollBack('rush')).status === 200) seen.push(await registry.live('rush'));
    assert.deepEqual(seen.sort(), ['1', ...versions]);
  });

  it('gives a base path to only one of two remotes that ask at once', async () => {
    const answers = await Promise.all(
      ['left', 'right'].map((name) =>
        registry.publish(sampleBuild(name, '1', { basePath: 'mid' })),
      ),
    );
    assert.deepEqual(answers.map(({ status }) => status).sort(), [200, 409]);
  });

  it('writes each change to the audit log, under the name of the token', async () => {
    await withVersions('logged', 2);
    await release('logged', { canary: { roles: ['editor'] } });
    await release('logged', {});
    await release('logged', {});
    await rollBack('logged');
    await registry.api.delete('/remotes/logged');

    const events = await registry.audit('logged');
    assert.deepEqual(events.map(({ action, summary }) => `${action}: ${summary}`).sort(), [
      'remote.canary-started: Released logged 2 as a canary to the role editor. Everyone else keeps 1.',
      'remote.published: Published logged 1.',
      'remote.published: Published logged 2.',
      'remote.released: Released logged 1 to everyone.',
      'remote.released: Released logged 2 to everyone, in place of 1.',
      'remote.removed: Removed logged 1 from the shell.',
      'remote.rolled-back: Rolled logged back from 2 to 1.',
    ]);
    assert.ok(events.every(({ actorName }) => actorName === 'Deploy token pipeline'));
  });
});
