import assert from 'node:assert/strict';
import { it } from 'node:test';
import { checkDocument } from '../documents/public-api.ts';
import { frameOriginOf } from './frame-origins.ts';
import { shellConfigSchema } from './shell-config.ts';

const check = (keys) =>
  checkDocument(
    shellConfigSchema,
    { auth: { provider: 'custom', loginUrl: '/in' }, ...keys },
    'config',
  );
const WIKI = { name: 'wiki', title: 'Wiki', url: 'https://wiki.example', requiredRoles: ['*'] };
const API = { url: 'https://orders.example/v1', remotes: ['notes'], path: '/api' };
const links = (changes) => ({ links: [{ ...WIKI, ...changes }] });
const apis = (changes) => ({ apis: { orders: { ...API, ...changes } } });
const origins = (...both) => ({ frames: { a: { origin: both[0] }, b: { origin: both[1] } } });

const REFUSALS = [
  ...[
    'https://apps.example',
    'https://*.apps.example',
    'https://apps.example/{name}',
    'https://app-{name}.example',
    'https://{name}.apps.example/x',
    'https://{name}.{name}.example',
    'https://{name}.a;b.example',
    '{name}.apps.example',
  ].map((frameOrigin) => [{ frameOrigin }, '"frameOrigin" must be like "https://{name}.']),
  [origins('https://a.example/app'), '"frames.a.origin" must be an origin'],
  [origins('https://a.example', 'https://A.example:443/'), '"frames.b.origin" is that of "a".'],
  [{ frames: { Notes: {} } }, '"frames.Notes"'],
  [{ frames: { notes: { hears: 'saved' } } }, '"frames.notes.hears" must be a list'],
  [apis({ url: 'ftp://orders.example' }), '"apis.orders.url" must be an http(s) URL'],
  ...['api', '/', '/a/../b', '/api?x'].map((path) => [
    apis({ path }),
    '"apis.orders.path" must be a path',
  ]),
  [apis({ remotes: ['*'] }), '"apis.orders.remotes[0]" must be up to 50'],
  [
    { apis: { orders: API, stock: { ...API, path: '/api/' } } },
    '"apis.stock.path" is where "notes" finds the API "orders".',
  ],
  [links({ url: 'javascript:alert(1)' }), '"links[0].url" must be an http(s) URL'],
  [links({ requiredRoles: undefined }), '"links[0].requiredRoles" is missing.'],
  [links({ name: 'auth' }), '"links[0].name" is reserved by the shell.'],
  [links({ open: 'window' }), '"links[0].open" must be "tab" or "frame"'],
  [links({ open: 'frame', url: '/wiki' }), '"links[0].url" must be a whole address'],
  [links({ keepAlive: true }), '"links[0].keepAlive" needs "open": "frame".'],
  [{ links: [WIKI, WIKI] }, '"links[1].name" is "wiki", which an earlier link has taken.'],
];

for (const [keys, fault] of REFUSALS) {
  it(`refuses ${JSON.stringify(keys)}`, () => {
    assert.throws(
      () => check(keys),
      ({ message }) => message.includes(fault) || assert.fail(message),
    );
  });
}

it('lets two apps find different APIs at one path', () => {
  const keys = { apis: { orders: API, stock: { ...API, remotes: ['shelves'] } } };
  assert.deepEqual(check(keys).apis, keys.apis);
});

it('gives an app its listed origin before the wildcard', () => {
  const config = check({
    frameOrigin: 'https://{name}.apps.example/',
    ...origins('https://a.example/'),
  });
  assert.deepEqual(
    ['a', 'b'].map((name) => frameOriginOf(config, name)),
    ['https://a.example', 'https://b.apps.example'],
  );
});
