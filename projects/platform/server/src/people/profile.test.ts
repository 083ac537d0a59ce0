import assert from 'node:assert/strict';
import { it } from 'node:test';
import { decodeJwt } from 'jose';
import { serverFor, TestBrowser } from '../testing/public-api.ts';

const server = await serverFor({ demo: true });
const author = server.as('author');

const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const dataUrl = (bytes, type = 'image/png') => `data:${type};base64,${bytes.toString('base64')}`;
const ADDRESS = { line1: '1 Example Street', city: 'Albany', country: 'US' };

async function save(changes) {
  const { name, version } = (await author.get('/me')).body;
  return author.put('/me', { name, version, ...changes });
}

it('saves a whole profile in its stored spelling, and keeps what a later edit leaves out', async () => {
  await save({
    dateOfBirth: '1990-02-28',
    level: 3,
    address: { ...ADDRESS, region: 'new york', postalCode: '122071234' },
    phones: [
      { type: 'mobile', number: '(202) 555-0143' },
      { type: 'work', number: '+44 20 7946 0018 ext. 7' },
    ],
  });
  const { body } = await save({ name: { first: ' Demo ', middle: 'Q', last: 'Author' } });
  assert.partialDeepStrictEqual(body, {
    displayName: 'Demo Q. Author',
    dateOfBirth: '1990-02-28',
    level: 3,
    address: { region: 'NY', postalCode: '12207-1234' },
    phones: [{ number: '+12025550143' }, { number: '+442079460018x7' }],
  });
  assert.deepEqual((await server.as('admin').get('/users/demo-author')).body, body);

  const { body: bare } = await save({ dateOfBirth: null, level: null, address: null, phones: [] });
  assert.deepEqual(
    [bare.dateOfBirth, bare.level, bare.address, bare.phones],
    [null, null, null, []],
  );
});

it('keeps real names, and markup, exactly as typed', async () => {
  for (const first of ['O', "D'Arcy-Ñúñez", '美咲', 'مُحَمَّد', 'علی\u200cرضا', '<img src=x>']) {
    assert.equal((await save({ name: { first } })).body.displayName, first);
  }
});

it('accepts an address abroad with no state and no ZIP code', async () => {
  const { status } = await save({ address: { ...ADDRESS, country: 'IE' } });
  assert.equal(status, 200);
});

it('names the field that is wrong, and saves nothing', async () => {
  const before = (await author.get('/me')).body;
  const faults = [
    ['name.first', { name: { first: ' ' } }],
    ['name.first', { name: { first: 'a\0b' } }],
    ['name.middle', { name: { first: 'A', middle: 'BC' } }],
    ['dateOfBirth', { dateOfBirth: '2001-02-29' }],
    ['dateOfBirth', { dateOfBirth: '2999-01-01' }],
    ['dateOfBirth', { dateOfBirth: '1900-01-01', picture: dataUrl(PNG) }],
    ['level', { level: 4 }],
    ['address.region', { address: { ...ADDRESS, region: 'Narnia', postalCode: '12207' } }],
    ['address.postalCode', { address: { ...ADDRESS, region: 'NY', postalCode: '1220' } }],
    ['phones.0.number', { phones: [{ type: 'home', number: '555-0143' }] }],
    ['picture', { picture: dataUrl(Buffer.from('<svg onload="x()"/>')) }],
    ['picture', { picture: 'https://pictures.example/me.png' }],
    ['picture', { picture: dataUrl(Buffer.concat([PNG, Buffer.alloc(256 * 1024)])) }],
  ];
  for (const [field, changes] of faults) {
    const { status, body } = await save(changes);
    assert.deepEqual([status, body.errors?.map((error) => error.field)], [400, [field]]);
  }
  assert.deepEqual((await author.get('/me')).body, before);
});

it('takes a date of birth that is today in a time zone ahead of the server', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: Date.parse('2020-06-30T20:00:00Z') });
  assert.equal((await save({ dateOfBirth: '2020-07-01' })).status, 200);
  assert.equal((await save({ dateOfBirth: '2020-07-02' })).status, 400);
});

it('lets only an admin change an email or roles, and takes them back unchanged from anyone', async () => {
  assert.equal((await save({ roles: ['author', 'admin'] })).status, 403);
  assert.equal((await save({ email: 'other@example.com' })).status, 403);
  const { body } = await author.get('/me');
  const sentBack = await author.put('/me', { ...body, id: 'demo-admin', active: false });
  assert.deepEqual(sentBack.body, { ...body, version: body.version + 1 });
  assert.deepEqual([body.email, body.roles], ['author@example.com', ['author']]);
});

it('reports the later of two edits as a conflict, with what is now stored', async () => {
  const { version } = (await author.get('/me')).body;
  const answers = await Promise.all([
    author.put('/me', { version, name: { first: 'Mine' } }),
    server.as('admin').put('/users/demo-author', { version, name: { first: 'Theirs' } }),
  ]);
  const [saved, refused] = answers.sort((one, other) => one.status - other.status);
  assert.deepEqual([saved.status, refused.status, refused.body.code], [200, 409, 'conflict']);
  assert.deepEqual(refused.body.current, saved.body);
});

it('serves a picture by what its bytes are, at an address that goes when it does', async () => {
  const { picture } = (await save({ picture: dataUrl(PNG, 'text/html') })).body;
  const response = await fetch(server.url + picture);
  assert.equal(response.headers.get('content-type'), 'image/png');
  assert.deepEqual(Buffer.from(await response.arrayBuffer()), PNG);
  assert.equal((await save({ picture })).body.picture, picture);
  const tokens = await new TestBrowser(server).signIn('author@example.com');
  assert.equal(decodeJwt(tokens.id_token).picture, server.url + picture);

  assert.equal((await save({ picture: null })).body.picture, null);
  assert.equal((await fetch(server.url + picture)).status, 404);
});
