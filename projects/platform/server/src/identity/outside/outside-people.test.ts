import assert from 'node:assert/strict';
import { it } from 'node:test';
import { insertAccount } from '../../people/public-api.ts';
import { withProvider } from './testing/with-provider.ts';

const now = Math.floor(Date.now() / 1000);
const ADMIN = {
  sub: 'boss',
  name: 'Outside Admin',
  email: 'boss@example.com',
  roles: ['admin'],
};
const EDITOR = { name: 'Outside Editor', email: 'editor@example.com', roles: ['editor'] };

it('adds a person at their first sign-in, once, however many requests arrive together', async (t) => {
  const { as } = await withProvider(t);
  const editor = await as(EDITOR);
  const answers = await Promise.all([1, 2, 3, 4].map(() => editor.get('/me')));
  assert.equal(new Set(answers.map(({ body }) => body.id)).size, 1);
  const admin = await as(ADMIN);
  assert.partialDeepStrictEqual((await admin.get('/users?role=editor')).body, {
    total: 1,
    items: [{ displayName: 'Outside Editor', email: 'editor@example.com', managedBy: 'provider' }],
  });
  assert.equal((await admin.get('/audit?action=user.signed-in&search=editor')).body.total, 1);
});

it('knows people by issuer and subject, and never by email', async (t) => {
  const { as, server } = await withProvider(t);
  const twin = {
    name: { first: 'Twin', middle: '', last: '' },
    email: EDITOR.email,
    roles: ['admin'],
  };
  await insertAccount(server.context.db, { ...twin, id: 'subject-1' });
  await insertAccount(server.context.db, { ...twin, issuer: 'another', subject: 'subject-1' });
  const me = async (claims) => (await (await as({ ...EDITOR, ...claims })).get('/me')).body;
  const first = await me({});
  assert.deepEqual([first.displayName, first.roles], ['Outside Editor', ['editor']]);
  assert.notEqual((await me({ sub: 'subject-2' })).id, first.id);
  assert.partialDeepStrictEqual(await me({ email: 'new@example.com' }), {
    id: first.id,
    email: 'new@example.com',
  });
});

it('asks userinfo for a name that the token lacks, and does without when it fails', async (t) => {
  const { as, provider } = await withProvider(t);
  assert.equal((await (await as({ sub: 'nameless' })).get('/me')).body.displayName, 'nameless');
  provider.answers['/userinfo'] = () => ({
    sub: 'subject-1',
    given_name: 'Asked',
    family_name: 'For',
  });
  const person = await as({ preferred_username: 'afor' });
  assert.equal((await person.get('/me')).body.displayName, 'Asked For');
  assert.equal((await person.get('/me')).body.displayName, 'Asked For');
});

it('leaves roles, emails, passwords and new people to the provider', async (t) => {
  const { as } = await withProvider(t);
  const [admin, editor] = [await as(ADMIN), await as(EDITOR)];
  const { id, name, version } = (await editor.get('/me')).body;
  const refusals = [
    await admin.put(`/users/${id}`, { name, version, roles: [] }),
    await admin.put(`/users/${id}`, { name, version, email: 'x@example.com' }),
    await admin.post(`/users/${id}/password-link`),
    await admin.post('/users', { name, email: 'x@example.com' }),
  ];
  assert.deepEqual(
    refusals.map(({ body }) => body.code),
    Array(4).fill('managed-by-provider'),
  );
  assert.equal((await admin.get('/roles')).body.managedBy, 'provider');

  await editor.put('/me', { version, name: { first: 'Chosen' } });
  assert.equal((await editor.get('/me')).body.displayName, 'Chosen');
  await admin.post(`/users/${id}/deactivate`);
  assert.equal((await editor.get('/me')).body.code, 'deactivated');
});

it('lets no older token bring back a role, and logs the change and each sign-in', async (t) => {
  const { as } = await withProvider(t);
  const older = await as({ ...EDITOR, iat: now - 60, auth_time: now - 60 });
  assert.equal((await older.get('/audit')).status, 200);
  await (await as({ ...EDITOR, roles: [], iat: now - 30, auth_time: now - 60 })).get('/me');
  assert.equal((await older.get('/audit')).status, 403);
  await (await as({ ...EDITOR, roles: [], auth_time: now })).get('/me');

  const { items } = (await (await as(ADMIN)).get('/audit?search=outside+editor')).body;
  assert.deepEqual(items.map(({ summary }) => summary).sort(), [
    'Changed the roles of Outside Editor from editor to no role.',
    'Signed in.',
    'Signed in.',
  ]);
});

for (const [order, older, newer] of [
  ['by its time of issue', { iat: now - 20 }, { iat: now - 10 }],
  ['by its expiry', { iat: undefined, exp: now + 100 }, { iat: undefined, exp: now + 200 }],
]) {
  it(`refuses a role that was given and withdrawn unseen, to a token older ${order}`, async (t) => {
    const { as } = await withProvider(t);
    await (await as({ roles: [], iat: now - 30 })).get('/me');
    await (await as({ roles: [], ...newer })).get('/me');
    assert.equal((await (await as({ roles: ['editor'], ...older })).get('/audit')).status, 403);
  });
}

it('orders the tokens of one second as they were first seen', async (t) => {
  const { as } = await withProvider(t);
  const older = await as({ roles: ['editor'], iat: now });
  assert.equal((await older.get('/audit')).status, 200);
  await (await as({ roles: [], iat: now })).get('/me');
  assert.equal((await older.get('/audit')).status, 403);
  assert.equal(
    (await (await as({ roles: ['editor'], iat: now, jti: 'third' })).get('/audit')).status,
    200,
  );
});

it('finds a role among hundreds of groups, and survives odd claims', async (t) => {
  const { as } = await withProvider(t);
  const roles = [...Array.from({ length: 200 }, (_, index) => `a-${index}`), 'a\0', 'admin'];
  const person = await as({ roles, name: `\0${'n'.repeat(500)}`, email: 7, auth_time: 1e300 });
  assert.equal((await person.get('/users')).status, 200);
});
