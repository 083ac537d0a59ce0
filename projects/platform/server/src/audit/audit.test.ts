import assert from 'node:assert/strict';
import { it, mock } from 'node:test';
import { serverFor, TestBrowser } from '../testing/public-api.ts';
import { recordAudit } from './record-audit.ts';

const server = await serverFor({ demo: true });
const admin = server.as('admin');

const events = async (query) => (await admin.get(`/audit?${query}`)).body.items;
const lines = async (query) =>
  (await events(query)).map(({ actorName, summary }) => `${actorName}: ${summary}`);

it('records a sign-in once, however often it is renewed', async () => {
  const browser = new TestBrowser(server);
  await browser.refresh(await browser.signIn('editor@example.com'));
  assert.deepEqual(await lines('action=user.signed-in'), ['Demo Editor: Signed in.']);
});

it('records a failed sign-in without what was typed', async () => {
  await new TestBrowser(server).tryPassword('editor@example.com', 'my-other-secret');
  await new TestBrowser(server).tryPassword('my-other-secret');
  assert.deepEqual(await lines('action=user.sign-in-failed'), [
    'Not signed in: An email that has no account was given, from 127.0.0.1.',
    'Not signed in: A wrong password was given for editor@example.com, from 127.0.0.1.',
  ]);
});

it('records who changed whose roles, and nothing for a change that was refused', async () => {
  const edit = {
    version: 1,
    name: { first: 'Demo', last: 'Newhire' },
    roles: ['editor', 'author'],
  };
  await admin.put('/users/demo-newhire', { ...edit, dateOfBirth: '1800-01-01' });
  await admin.put('/users/demo-newhire', edit);
  assert.deepEqual(await lines('action=user.roles-changed&actorId=demo-admin'), [
    'Demo Admin: Changed the roles of Demo Newhire from no role to author, editor.',
  ]);
});

it('lists the newest first, by page, period and words', async () => {
  for (const day of ['01', '02', '03']) {
    mock.timers.enable({ apis: ['Date'], now: Date.parse(`2020-01-${day}T00:00:00Z`) });
    const entry = { actor: { name: 'Tester' }, action: 'test.ran', summary: `Crème ${day}` };
    await recordAudit(server.context.db, entry);
    mock.timers.reset();
  }
  assert.deepEqual(await lines('search=CREME+tester&pageSize=2'), [
    'Tester: Crème 03',
    'Tester: Crème 02',
  ]);
  assert.deepEqual(await lines('action=test.ran&pageSize=2&page=2'), ['Tester: Crème 01']);
  const period = 'from=2020-01-01T19:00:00-05:00&before=2020-01-03T00:00:00Z';
  assert.deepEqual(await lines(period), ['Tester: Crème 02']);
  assert.equal((await admin.get('/audit?from=yesterday')).status, 400);
  assert.ok((await admin.get('/audit/actions')).body.actions.includes('test.ran'));
});
