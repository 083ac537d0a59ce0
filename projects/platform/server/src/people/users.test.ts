import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { serverFor, TestBrowser } from '../testing/public-api.ts';

const server = await serverFor({ demo: true });
const admin = server.as('admin');

const add = (first, last, email, roles = []) =>
  admin.post('/users', { name: { first, last }, email, roles });

async function edit(client, id, changes) {
  const { name, version } = (await client.get(`/users/${id}`)).body;
  return client.put(`/users/${id}`, { name, version, ...changes });
}

describe('the list of users', () => {
  const names = async (query) =>
    (await admin.get(`/users?${query}`)).body.items.map((person) => person.displayName);

  it('searches names and emails, whatever the case or the accents', async () => {
    await add('Émile', 'O’Test', 'z@list.example', ['editor', 'buyer']);
    await add('adam', 'Test', 'y@list.example');
    await add('李', '', 'x_100%@list.example');
    assert.deepEqual(await names("search=o'test EMI"), ['Émile O’Test']);
    assert.deepEqual(await names('search=李'), ['李']);
    assert.deepEqual(await names('search=%25'), ['李']);
    assert.deepEqual(await names('search=_'), ['李']);
    assert.deepEqual(await names("search=' or 1=1 --"), []);
  });

  it('sorts, pages and filters on the server', async () => {
    assert.deepEqual(await names('search=list.example'), ['adam Test', 'Émile O’Test', '李']);
    assert.deepEqual(await names('search=list.example&sort=email&order=desc&pageSize=2'), [
      'Émile O’Test',
      'adam Test',
    ]);
    const { body } = await admin.get('/users?search=list.example&pageSize=2&page=2');
    assert.deepEqual([body.total, body.items.length], [3, 1]);
    assert.deepEqual(await names('role=editor'), ['Demo Editor', 'Émile O’Test']);
    assert.deepEqual(await names('status=inactive'), []);
    await new TestBrowser(server).signIn('newhire@example.com');
    assert.deepEqual(await names('sort=lastSignIn&order=desc&pageSize=1'), ['Demo Newhire']);
    assert.equal((await admin.get('/users?sort=passwordHash')).status, 400);
  });

  it("offers the config's roles and any other that someone holds", async () => {
    assert.deepEqual((await admin.get('/roles')).body, {
      roles: ['admin', 'editor', 'author', 'buyer'],
      assignable: ['admin', 'editor', 'author', 'buyer'],
      managedBy: 'built-in',
    });
  });

  it('shows no hash and nothing that is stored encrypted', async () => {
    const text = JSON.stringify((await admin.get('/users')).body);
    assert.doesNotMatch(text, /scrypt|sealed|dateOfBirth|phones/);
  });
});

it('adds a person with no password, and refuses an email that is taken in any spelling', async () => {
  const both = await Promise.all([
    add('A', '', 'Twin@example.com'),
    add('B', '', ' twin@example.com'),
  ]);
  const [added, refused] = both.sort((one, other) => one.status - other.status);
  assert.deepEqual([added.status, added.body.hasPassword], [201, false]);
  assert.equal(added.headers.get('location'), `/api/v1/users/${added.body.id}`);
  assert.deepEqual([refused.status, refused.body.errors[0].field], [409, 'email']);
  const moved = await edit(admin, added.body.id, { email: 'EDITOR@example.com' });
  assert.equal(moved.body.code, 'email-taken');
  assert.equal((await new TestBrowser(server).tryPassword('twin@example.com', '')).status, 400);
  assert.equal((await admin.get('/users/nobody')).status, 404);
});

it('takes a role away, or gives one, on the next request with the same token', async () => {
  const person = await server.addPerson('Changing Roles', ['editor']);
  assert.equal((await person.get('/audit')).status, 200);
  await edit(admin, person.id, { roles: [] });
  assert.equal((await person.get('/audit')).status, 403);
  await edit(admin, person.id, { roles: ['editor', 'editor'] });
  assert.equal((await person.get('/audit')).status, 200);
});

it('shuts a deactivated person out at once, and has them sign in afresh when activated', async () => {
  const browser = new TestBrowser(server);
  const tokens = await browser.signIn('author@example.com');
  const author = server.withToken(tokens.access_token);
  assert.equal((await admin.post('/users/demo-author/deactivate')).body.active, false);
  assert.partialDeepStrictEqual((await author.get('/me')).body, {
    status: 401,
    code: 'deactivated',
  });
  assert.equal((await browser.refresh(tokens)).error, 'invalid_grant');
  assert.match((await browser.tryPassword('author@example.com')).text, /account is deactivated/);

  await admin.post('/users/demo-author/activate');
  assert.equal((await author.get('/me')).status, 401);
  assert.ok((await browser.signIn('author@example.com')).access_token);
});

describe('the last active admin', () => {
  it('cannot be demoted or deactivated, and a deactivated admin is no stand-in', async () => {
    const former = await server.addPerson('Former Admin', ['admin']);
    assert.equal((await admin.post(`/users/${former.id}/deactivate`)).status, 200);
    const { name, version } = (await admin.get('/me')).body;
    const refusals = [
      await edit(admin, 'demo-admin', { roles: ['editor'] }),
      await admin.put('/me', { name, version, roles: [] }),
      await admin.post('/users/demo-admin/deactivate'),
    ];
    assert.deepEqual(
      refusals.map(({ body }) => body.code),
      Array(3).fill('last-manager'),
    );
    assert.partialDeepStrictEqual((await admin.get('/me')).body, { roles: ['admin'], version });
  });

  it('remains when all the admins step down at the same moment', async (t) => {
    const own = await serverFor({}, t);
    const admins = [];
    for (const name of 'ABCDEF') admins.push(await own.addPerson(name, ['admin']));
    const answers = await Promise.all(
      admins.map((each, index) =>
        index % 2
          ? each.post(`/users/${each.id}/deactivate`)
          : each.put('/me', { name: { first: 'X' }, version: 1, roles: [] }),
      ),
    );
    assert.deepEqual(answers.map(({ status }) => status).sort(), [200, 200, 200, 200, 200, 409]);
    const left = admins[answers.findIndex(({ status }) => status === 409)];
    assert.equal((await left.get('/users?role=admin&status=active')).body.total, 1);
  });
});
