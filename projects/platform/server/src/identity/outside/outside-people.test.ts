import assert from 'node:assert/strict';
import { it } from 'node:test';
import { insertAccount } from '../../people/public-api.ts';
import { withProvider } from './testing/with-provider.ts';

const now = Math.floor(Date.now() / 1000);
const MANAGER = {
  sub: 'boss',
  name: 'Outside Manager',
  email: 'boss@example.com',
  roles: ['manager'],
};
const CLERK = { name: 'Outside Clerk', email: 'clerk@example.com', roles: ['clerk'] };

it('adds a person at their first sign-in, once, however many requests arrive together', async (t) => {
  const { as } = await withProvider(t);
  const clerk = await as(CLERK);
  const answers = await Promise.all([1, 2, 3, 4].map(() => clerk.get('/me')));
  assert.equal(new Set(answers.map(({ body }) => body.id)).size, 1);
  const manager = await as(MANAGER);
  assert.partialDeepStrictEqual((await manager.get('/users?role=clerk')).body, {
    total: 1,
    items: [{ displayName: 'Outside Clerk', email: 'clerk@example.com', managedBy: 'provider' }],
  });
  assert.equal((await manager.get('/audit?action=user.signed-in&search=clerk')).body.total, 1);
});

it('knows people by issuer and subject, and never by email', async (t) => {
  const { as, server } = await withProvider(t);
  const twin = {
    name: { first: 'Twin', middle: '', last: '' },
    email: CLERK.email,
    roles: ['manager'],
  };
  await insertAccount(server.context.db, { ...twin, id: 'subject-1' });
  await insertAccount(server.context.db, { ...twin, issuer: 'another', subject: 'subject-1' });
  const me = async (claims) => (await (await as({ ...CLERK, ...claims })).get('/me')).body;
  const first = await me({});
  assert.deepEqual([first.displayName, first.roles], ['Outside Clerk', ['clerk']]);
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
  const [manager, clerk] = [await as(MANAGER), await as(CLERK)];
  const { id, name, version } = (await clerk.get('/me')).body;
  const refusals = [
    await manager.put(`/users/${id}`, { name, version, roles: [] }),
    await manager.put(`/users/${id}`, { name, version, email: 'x@example.com' }),
    await manager.post(`/users/${id}/password-link`),
    await manager.post('/users', { name, email: 'x@example.com' }),
  ];
  assert.deepEqual(
    refusals.map(({ body }) => body.code),
    Array(4).fill('managed-by-provider'),
  );
  assert.equal((await manager.get('/roles')).body.managedBy, 'provider');

  await clerk.put('/me', { version, name: { first: 'Chosen' } });
  assert.equal((await clerk.get('/me')).body.displayName, 'Chosen');
  await manager.post(`/users/${id}/deactivate`);
  assert.equal((await clerk.get('/me')).body.code, 'deactivated');
});

it('lets no older token bring back a role, and logs the change and each sign-in', async (t) => {
  const { as } = await withProvider(t);
  const older = await as({ ...CLERK, iat: now - 60, auth_time: now - 60 });
  assert.equal((await older.get('/store')).status, 200);
  await (await as({ ...CLERK, roles: [], iat: now - 30, auth_time: now - 60 })).get('/me');
  assert.equal((await older.get('/store')).status, 403);
  await (await as({ ...CLERK, roles: [], auth_time: now })).get('/me');

  const { items } = (await (await as(MANAGER)).get('/audit?search=outside+clerk')).body;
  assert.deepEqual(items.map(({ summary }) => summary).sort(), [
    'Changed the roles of Outside Clerk from clerk to no role.',
    'Signed in.',
    'Signed in.',
  ]);
});

it('finds a role among hundreds of groups, and survives odd claims', async (t) => {
  const { as } = await withProvider(t);
  const roles = [...Array.from({ length: 200 }, (_, index) => `a-${index}`), 'a\0', 'manager'];
  const person = await as({ roles, name: `\0${'n'.repeat(500)}`, email: 7, auth_time: 1e300 });
  assert.equal((await person.get('/users')).status, 200);
});
