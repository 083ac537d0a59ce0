import assert from 'node:assert/strict';
import { it } from 'node:test';
import { checkManifest, checkSourceManifest, unmetRanges } from './public-api.ts';

const source = {
  manifestVersion: 1,
  name: 'orders',
  title: 'Orders',
  basePath: 'orders',
  requiredRoles: ['author'],
};
const hash = `sha384-${'A'.repeat(64)}`;
const built = {
  ...source,
  version: '1.0.0',
  entry: 'entry.js',
  files: { 'entry.js': hash },
  shared: {},
};

const REFUSALS = [
  [{ requiredRoles: [] }, '"requiredRoles" is empty. List a role, or "*" for anyone signed in.'],
  [
    { requiredRoles: undefined },
    '"requiredRoles" is missing. List a role, or "*" for anyone signed in.',
  ],
  [{ requiredPermissions: [] }, '"requiredPermissions" is empty. List a permission'],
  [{ requiredPermissions: ['*'] }, '"requiredPermissions[0]" cannot be "*".'],
  [
    { nav: [{ label: 'A', path: 'a', requiredPermissions: [] }] },
    '"nav[0].requiredPermissions" is empty.',
  ],
  [{ public: true }, '"public" cannot be given with "requiredRoles" or "requiredPermissions".'],
  [{ public: false, requiredRoles: undefined }, '"requiredRoles" is missing.'],
  [{ widgets: [{ name: 'a', title: 'A' }] }, '"widgets[0].slot" is missing.'],
  [
    { widgets: [{ name: 'a', slot: 'b', title: 'A', requiredRoles: [] }] },
    '"widgets[0].requiredRoles" is empty.',
  ],
  [{ kind: 'app', startBeforeSignOut: true }, '"startBeforeSignOut" is for "routes" remotes.'],
  [{ kind: 'apps' }, '"kind" must be "routes" or "app" or "frame", not "apps".'],
  [{ requiredRoles: 'author' }, '"requiredRoles" must be a list in [ ].'],
  [{ manifestVersion: 2 }, '"manifestVersion" must be 1, not 2.'],
  [{ title: '  ' }, '"title" is empty.'],
  [{ basePath: 'api' }, '"basePath" is reserved by the shell.'],
  [{ basePath: '/orders' }, '"basePath" must be up to 50 lower-case letters'],
  [{ nav: [{ label: 'A', path: '../a' }] }, '"nav[0].path" must be like "reports"'],
  [
    { nav: [{ label: 'A', path: 'a', requiredRole: ['x'] }] },
    '"nav[0]" has an unknown key "requiredRole". Did you mean "requiredRoles"?',
  ],
  [{ entry: 'https://example.com/x.js' }, `"entry" must be a path inside the remote's folder`],
  [
    { files: { 'entry.js': hash, '../x.js': hash } },
    `"files.../x.js" must be a path inside the remote's folder`,
  ],
  [{ files: { 'entry.js': 'md5-x' } }, '"files.entry.js" must be a sha384 integrity hash.'],
  [{ preload: ['other.js'] }, '"preload" names "other.js", which has no hash in "files".'],
] as const;

for (const [change, message] of REFUSALS) {
  it(`refuses a manifest: ${message}`, () => {
    assert.throws(
      () => checkManifest({ ...built, ...change }, 'somewhere'),
      (error: Error) => error.message.startsWith(`orders: remote.manifest.json: ${message}`),
    );
  });
}

it('accepts a manifest with only the required fields', () => {
  assert.deepEqual(checkSourceManifest(source, 'orders'), source);
  assert.deepEqual(checkManifest(built, 'orders'), built);
});

it('accepts permissions or "public" in place of roles, and refuses a manifest with neither', () => {
  const neither = { ...source, requiredRoles: undefined };
  assert.ok(checkSourceManifest({ ...neither, requiredPermissions: ['orders:read'] }, 'orders'));
  assert.ok(checkSourceManifest({ ...neither, public: true }, 'orders'));
  assert.throws(() => checkSourceManifest(neither, 'orders'), /Or give "requiredPermissions"/);
});

it('names where a manifest came from when it has no name', () => {
  assert.throws(() => checkManifest(null, 'dist/orders'), {
    message: 'dist/orders: remote.manifest.json: The file must be an object in { }.',
  });
});

it('names each shared package that the shell cannot give', () => {
  const needed = { a: '^1.2.0', b: '^2.0.0', c: '^1.0.0', d: 'nonsense' };
  assert.deepEqual(unmetRanges(needed, { a: '1.3.0', b: '1.9.0', d: '1.0.0' }), [
    'It needs b ^2.0.0, and this shell has 1.9.0.',
    'It needs c, which this shell does not share.',
    'It needs d nonsense, and this shell has 1.0.0.',
  ]);
});
