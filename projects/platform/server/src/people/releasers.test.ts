import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { serverFor, TEST_PERMISSIONS } from '../testing/public-api.ts';

const permissions = { ...TEST_PERMISSIONS, owner: [...TEST_PERMISSIONS.admin, 'remotes:release'] };
const server = await serverFor({ config: { permissions } });
const [admin, owner] = [server.as('admin'), server.as('owner')];

const refusal = ({ status, body }) => [status, body.code];
const REFUSED = [403, 'releasers-only'];

async function edit(client, path, changes) {
  const { name, version } = (await client.get(path)).body;
  return client.put(path, { name, version, ...changes });
}

describe('someone who manages users and cannot release', () => {
  it('is offered no role that releases', async () => {
    assert.deepEqual((await admin.get('/roles')).body.assignable, ['admin', 'editor', 'author']);
    assert.ok((await owner.get('/roles')).body.assignable.includes('owner'));
  });

  it('cannot give one to a new person, to another or to themselves', async () => {
    const other = await server.addPerson('Other', ['editor']);
    const person = { name: { first: 'New' }, email: 'new@example.com' };
    for (const roles of [['owner'], ['admin', ' owner ']]) {
      assert.deepEqual(refusal(await admin.post('/users', { ...person, roles })), REFUSED);
      assert.deepEqual(refusal(await edit(admin, `/users/${other.id}`, { roles })), REFUSED);
      assert.deepEqual(refusal(await edit(admin, '/me', { roles })), REFUSED);
    }
    assert.deepEqual((await other.get('/me')).body.roles, ['editor']);
    assert.equal((await edit(owner, `/users/${other.id}`, { roles: ['owner'] })).status, 200);
  });

  it("can change nothing of a releaser's account", async () => {
    const path = `/users/${(await server.addPerson('Releaser', ['owner'])).id}`;
    const before = (await admin.get(path)).body;
    for (const answer of [
      await admin.post(`${path}/password-link`),
      await admin.post(`${path}/deactivate`),
      await edit(admin, path, { email: 'mine@example.com' }),
      await edit(admin, path, { roles: [] }),
    ]) {
      assert.deepEqual(refusal(answer), REFUSED);
    }
    assert.deepEqual((await admin.get(path)).body, before);

    assert.equal((await owner.post(`${path}/deactivate`)).status, 200);
    assert.deepEqual(refusal(await admin.post(`${path}/activate`)), REFUSED);
  });

  it('cannot keep a password link until its holder is promoted', async () => {
    const path = `/users/${(await server.addPerson('Promoted', [])).id}`;
    const kept = (await admin.post(`${path}/password-link`)).body.url;
    assert.equal((await fetch(kept)).status, 200);
    await edit(owner, path, { roles: ['owner'] });
    assert.equal((await fetch(kept)).status, 410);

    const fresh = (await owner.post(`${path}/password-link`)).body.url;
    assert.equal((await fetch(fresh)).status, 200);
  });
});
