import assert from 'node:assert/strict';
import { it } from 'node:test';
import { decodeJwt } from 'jose';
import { splitName } from '#contracts/people';
import { insertAccount } from '../../people/public-api.ts';
import { withProvider } from './testing/with-provider.ts';

const LOGIN = 'editor@example.com';
const DAY = 86_400;
const now = Math.floor(Date.now() / 1000);

/** Okta: an access token has the login as `sub` and the id as `uid`. Userinfo has the id as `sub`. */
async function withOkta(t, auth = { preset: 'okta' }) {
  const { provider, server, as } = await withProvider(t, auth);
  const profiles = {};
  provider.answers['/userinfo'] = ({ headers }) => {
    const { uid } = decodeJwt(headers.authorization.slice('Bearer '.length));
    return { sub: uid, ...profiles[uid] };
  };
  return {
    provider,
    profiles,
    me: async (uid, sub = LOGIN) => (await (await as({ sub, uid })).get('/me')).body,
    /** A person as 0.1.0 before plug-ins stored them: under `sub`, and named by it. */
    async stored({ subject = LOGIN, name = subject, email = '', ...columns } = {}) {
      const lastSignInAt = new Date((now - DAY) * 1000).toISOString();
      const person = { issuer: provider.url, subject, name: splitName(name), email, roles: [] };
      return (await insertAccount(server.context.db, { ...person, lastSignInAt, ...columns })).id;
    },
  };
}

it("knows Okta's people by their id through a change of login, and reads their userinfo", async (t) => {
  const { me, profiles } = await withOkta(t);
  profiles['00u1'] = { name: 'Okta Editor', email: LOGIN };
  const first = await me('00u1');
  assert.deepEqual([first.displayName, first.email], ['Okta Editor', LOGIN]);
  assert.equal((await me('00u1', 'renamed@example.com')).id, first.id);
  assert.notEqual((await me('00u2')).id, first.id);
});

it('carries a stored person over once, however many requests arrive together', async (t) => {
  const { me, stored } = await withOkta(t);
  const id = await stored();
  const answers = await Promise.all([1, 2, 3].map(() => me('00u1')));
  assert.deepEqual(
    answers.map((person) => person.id),
    [id, id, id],
  );
  assert.notEqual((await me('00u2')).id, id);
  assert.equal((await me('00u1', 'renamed@example.com')).id, id);
});

it('keeps a stored person deactivated, under the old login and a new one', async (t) => {
  const { me, stored } = await withOkta(t);
  await stored({ active: 0 });
  assert.equal((await me('00u1')).code, 'deactivated');
  assert.equal((await me('00u1', 'renamed@example.com')).code, 'deactivated');
  assert.equal((await me('00u2')).displayName, LOGIN);
});

it('gives a stored account to the holder of its login unless that may be someone else', async (t) => {
  const { me, stored, profiles } = await withOkta(t);
  const [before, since] = [now - 2 * DAY, now - 60];
  const cases = [
    [true, {}, { name: 'Any Name', updated_at: before }],
    [true, { name: 'Chosen Name', version: 2 }, { name: 'Formal Title' }],
    [true, { name: 'Same Person' }, { name: 'Same M Person', updated_at: since }],
    [false, {}, { name: 'New Holder', updated_at: since }],
    [false, { name: 'Old Holder' }, { name: 'New Holder' }],
    [false, { name: 'Old Holder', version: 2 }, { name: 'New Holder', updated_at: since }],
    [false, { email: 'old@example.com' }, { email: 'new@example.com' }],
  ];
  for (const [index, [isCarried, account, profile]] of cases.entries()) {
    const subject = `login-${index}`;
    const id = await stored({ subject, ...account });
    profiles[`00u${index}`] = profile;
    assert.equal((await me(`00u${index}`, subject)).id === id, isCarried, `case ${index}`);
  }
});

it('starts someone deactivated who may or may not be a deactivated stored person', async (t) => {
  const { me, stored, profiles } = await withOkta(t);
  await stored({ active: 0 });
  profiles['00u1'] = { updated_at: now };
  assert.equal((await me('00u1')).code, 'deactivated');
});

it('decides nothing while userinfo is down', async (t) => {
  const { me, stored, provider } = await withOkta(t);
  const id = await stored();
  provider.answers['/userinfo'] = () => 503;
  assert.equal((await me('00u1')).status, 503);
  provider.answers['/userinfo'] = () => ({ sub: '00u1' });
  assert.equal((await me('00u1')).id, id);
});

it("does not take one claim's value for another's", async (t) => {
  const { me, stored } = await withOkta(t, { subjectClaim: 'uid' });
  const [one, two] = [await stored({ subject: '1' }), await stored({ subject: '2' })];
  assert.equal((await me('2', '1')).id, one);
  assert.equal((await me('1', '2')).id, two);
  const three = await stored({ subject: '3' });
  assert.notEqual((await me('3', '4')).id, three);
  assert.equal((await me('5', '3')).id, three);
});

it("moves Entra ID's people to their object id, whatever they are called by now", async (t) => {
  const { provider, server, as } = await withProvider(t, { preset: 'entra' });
  const person = { issuer: provider.url, subject: 'pairwise', email: 'old@example.com', roles: [] };
  const { id } = await insertAccount(server.context.db, { ...person, name: splitName('Old Name') });
  for (const sub of ['pairwise', 'of-another-registration']) {
    const client = await as({ sub, oid: 'object-1', name: 'New Name', email: 'new@example.com' });
    assert.equal((await client.get('/me')).body.id, id);
  }
});
