import assert from 'node:assert/strict';
import { it } from 'node:test';
import { resolveConfig } from '../core/public-api.ts';
import { withProvider } from '../identity/outside/testing/with-provider.ts';
import { addPerson, OPERATOR } from '../people/public-api.ts';
import { createDeployToken } from '../registry/public-api.ts';
import { enrolApp, serverFor, TEST_PERMISSIONS, TestBrowser } from '../testing/public-api.ts';

const server = await serverFor({
  demo: true,
  config: {
    permissions: { ...TEST_PERMISSIONS, releaser: ['remotes:release'] },
    stepUp: { changeRoles: { maxAge: 60 }, releaseRemotes: { maxAge: 600, acrValues: ['mfa'] } },
  },
});

const signIn = async (role: string) =>
  server.withToken((await new TestBrowser(server).signIn(`${role}@example.com`)).access_token);
const person = (email: string, roles: string[]) => ({ name: { first: 'New' }, email, roles });
const isChallenged = ({ status, headers }) =>
  status === 401 && /insufficient_user_authentication/.test(headers.get('www-authenticate'));

it('demands a recent sign-in for whatever gives roles, which a renewal is not', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
  const browser = new TestBrowser(server);
  const tokens = await browser.signIn('admin@example.com');
  t.mock.timers.tick(61_000);
  const stale = server.withToken((await browser.refresh(tokens)).access_token);
  const edit = { version: 1, name: { first: 'Demo' }, roles: ['editor'] };

  const refusal = await stale.put('/users/demo-author', edit);
  assert.equal(
    refusal.headers.get('www-authenticate'),
    'Bearer error="insufficient_user_authentication", ' +
      'error_description="This needs a more recent sign-in.", max_age="60"',
  );
  const leaver = await server.addPerson('Leaver', ['editor']);
  assert.equal((await stale.post(`/users/${leaver.id}/deactivate`)).status, 200);
  for (const response of [
    refusal,
    await stale.post(`/users/${leaver.id}/activate`),
    await stale.put('/me', { ...edit, roles: ['admin', 'editor'] }),
    await stale.post('/users', person('a@example.com', ['editor'])),
    await stale.post('/users/demo-admin/password-link'),
    await stale.post('/users/demo-admin/reset-second-factor'),
  ]) {
    assert.ok(isChallenged(response), JSON.stringify(response.body));
  }
  assert.deepEqual((await stale.get('/users/demo-author')).body.roles, ['author']);
  assert.equal((await stale.post('/users', person('b@example.com', []))).status, 201);
  assert.equal((await stale.put('/users/demo-editor', edit)).status, 200);

  const fresh = await signIn('admin');
  assert.equal((await fresh.put('/users/demo-author', edit)).status, 200);
  assert.equal((await fresh.post('/users', person('a@example.com', ['editor']))).status, 201);
});

it('demands a second factor for every change to a release, and not for looking', async () => {
  const changes = (api) =>
    Promise.all([
      api.post('/remotes/notes/release', { version: '1' }),
      api.post('/remotes/notes/rollback', {}),
      api.post('/remotes/notes/prune', { versions: ['1'] }),
      api.delete('/remotes/notes'),
    ]);
  const weak = await signIn('releaser');
  assert.equal((await weak.get('/remotes')).status, 200);
  for (const { status, headers } of await changes(weak)) {
    assert.equal(status, 401);
    assert.match(headers.get('www-authenticate'), /acr_values="mfa", max_age="600"$/);
  }

  const { tokens } = await enrolApp(new TestBrowser(server), 'releaser@example.com');
  const pipeline = await createDeployToken(server.context.db, OPERATOR, {
    name: 'a',
    remote: null,
  });
  for (const token of [tokens.access_token, pipeline]) {
    // There is no such remote, which only those who got past the demand are told.
    const statuses = (await changes(server.withToken(token))).map(({ status }) => status);
    assert.deepEqual(statuses, [404, 404, 404, 404]);
  }
});

it('makes both demands in one challenge of whoever would make or become a releaser', async () => {
  const [boss, other] = [await server.addPerson('Boss', ['admin', 'releaser']), 'demo-editor'];
  const { version, name } = (await boss.get(`/users/${other}`)).body;
  for (const { headers } of [
    await boss.put(`/users/${other}`, { version, name, roles: ['releaser'] }),
    await boss.post('/users', person('d@example.com', ['releaser'])),
    await boss.post('/users/demo-releaser/password-link'),
  ]) {
    assert.match(headers.get('www-authenticate'), /acr_values="mfa", max_age="60"$/);
  }
});

it('asks nothing of a command, and refuses someone without the permission outright', async () => {
  const input = {
    ...person('c@example.com', ['admin']),
    name: { first: 'C', middle: '', last: '' },
  };
  const added = await addPerson(server.context, input as never, { actor: OPERATOR });
  assert.deepEqual(added.roles, ['admin']);
  assert.equal((await server.as('editor').post('/remotes/notes/rollback', {})).status, 403);
});

it("goes by an outside provider's claims, and takes none as too little", async (t) => {
  const stepUp = { releaseRemotes: { maxAge: 300, acrValues: ['gold', 'platinum'] } };
  const permissions = { releaser: ['remotes:release'] };
  const { as } = await withProvider(t, {}, {}, { stepUp, permissions });
  const now = Math.floor(Date.now() / 1000);
  const challenged = async (claims: object) =>
    isChallenged(await (await as({ roles: ['releaser'], ...claims })).delete('/remotes/notes'));

  assert.equal(await challenged({ auth_time: now, acr: 'platinum' }), false);
  for (const claims of [
    {},
    { acr: 'gold' },
    { auth_time: now },
    { auth_time: now, acr: 'silver' },
    { auth_time: now - 301, acr: 'gold' },
    { auth_time: now * 1000, acr: 'gold' },
  ]) {
    assert.equal(await challenged(claims), true, JSON.stringify(claims));
  }
});

it('refuses a config that demands nothing, or what the built-in provider cannot give', () => {
  const read = (changeRoles: object) => () => resolveConfig({ stepUp: { changeRoles } }, [], 'It');
  assert.throws(read({}), /stepUp\.changeRoles.*demands nothing/);
  assert.throws(read({ acrValues: ['gold'] }), /must be \["mfa"\]/);
  assert.throws(read({ acrValues: ['a"b'] }), /no space, quote/);
  const stepUp = { changeRoles: { acrValues: ['a'] }, releaseRemotes: { acrValues: ['b'] } };
  assert.throws(() => resolveConfig({ stepUp }, [], 'It'), /must share a value/);
});
