import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { it } from 'node:test';
import { serverFor, TestBrowser } from '../testing/public-api.ts';

const server = await serverFor();
const admin = server.as('admin');

it('refuses a body past the limit from its declared length, before it arrives', async () => {
  const headers = {
    authorization: `Bearer ${await admin.token()}`,
    'content-type': 'application/json',
    'content-length': 1024 * 1024 + 1,
  };
  const unfinished = request(`${server.url}/api/v1/categories`, { method: 'POST', headers });
  unfinished.flushHeaders();
  const [response] = await once(unfinished, 'response');
  assert.equal(response.statusCode, 413);
  assert.match(await text(response), /past the limit of 1024 KiB/);
  unfinished.destroy();
});

it('takes 20 levels of nesting, and refuses 21', async () => {
  const nested = (levels) => JSON.parse('['.repeat(levels - 1) + ']'.repeat(levels - 1));
  const add = (more) =>
    admin.post('/users', { name: { first: 'A' }, email: 'a@example.com', more });
  assert.equal((await add(nested(20))).status, 201);
  const { status, body } = await add(nested(21));
  assert.deepEqual(
    [status, body.detail],
    [400, 'more: Nested deeper than the limit of 20 levels.'],
  );
});

it('refuses a NUL character by the name of its field', async () => {
  const { status, body } = await admin.get('/users?search=a%00');
  assert.deepEqual([status, body.errors[0].field], [400, 'search']);
});

it('gives pages of up to 200', async () => {
  for (const path of ['/users', '/audit']) {
    assert.equal((await admin.get(`${path}?pageSize=200`)).status, 200, path);
    assert.match((await admin.get(`${path}?pageSize=201`)).body.detail, /^pageSize: .*200/);
  }
});

it('slows one caller alone, then the whole address, and never the probes', async (t) => {
  const limited = await serverFor({ rateLimit: 2 }, t);
  const statuses = async (client, count) => {
    const seen = [];
    while (seen.length < count) seen.push((await client.get('/me')).status);
    return seen;
  };

  assert.deepEqual(await statuses(limited.as('author'), 3), [200, 200, 429]);
  const { body, headers } = await limited.as('author').get('/me');
  assert.match(body.detail, /one caller may make 2 a minute/);
  assert.ok(Number(headers.get('retry-after')) > 0);
  assert.deepEqual(await statuses(limited.as('editor'), 2), [200, 200]);
  assert.deepEqual(await statuses(limited.withToken(), 5), [401, 401, 401, 401, 429]);
  assert.equal((await fetch(`${limited.url}/oidc/jwks`)).status, 429);
  assert.equal((await fetch(`${limited.url}/readyz`)).status, 200);
});

it('stores nothing more for an address that has begun 1,000 sign-ins', async () => {
  const { db } = server.context;
  const stored = async () => (await db.selectFrom('signInRecords').select('key').execute()).length;
  const browser = new TestBrowser(server);
  await browser.authorize();
  await db.updateTable('attempts').set({ count: 999 }).where('who', '=', 'sign-in-start').execute();
  assert.equal((await browser.authorize()).status, 200);

  const before = await stored();
  const refusal = await browser.authorize();
  assert.equal(refusal.status, 429);
  assert.match(refusal.text, /Too many attempts\. Try again in \d+ minutes/);
  for (const path of ['/oidc/AUTH/', '/oidc/session/end']) {
    assert.equal((await browser.visit(path)).status, 429, path);
  }
  assert.equal(await stored(), before);
});
