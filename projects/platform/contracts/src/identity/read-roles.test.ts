import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as fc from 'fast-check';
import { authConfigSchema, explainRoles, readRoles, roleSourceOf } from './public-api.ts';

function sourceFor(settings: object) {
  const base = { provider: 'oidc', issuer: 'https://id.example', clientId: 'my.shell' };
  return roleSourceOf(authConfigSchema.parse({ ...base, audience: 'api', ...settings }));
}

const rolesOf = (claims: unknown, roles: object) => readRoles(claims, sourceFor({ roles }));

const TOKENS = {
  keycloak: {
    realm_access: { roles: ['editor'] },
    resource_access: { 'my.shell': { roles: ['author'] }, other: { roles: ['admin'] } },
  },
  auth0: { permissions: ['editor', 'author'] },
  entra: { roles: ['editor', 'author'], groups: ['admin'] },
  okta: { groups: ['editor', 'author'] },
  cognito: { 'cognito:groups': ['editor', 'author'] },
  zitadel: {
    'urn:zitadel:iam:org:project:roles': { editor: { 1: 'a.example' }, author: { 1: 'a.example' } },
  },
  authentik: { groups: ['editor', 'author'] },
};

for (const [preset, claims] of Object.entries(TOKENS)) {
  it(`reads the roles in a token of ${preset}`, () => {
    assert.deepEqual(readRoles(claims, sourceFor({ preset })), ['editor', 'author']);
  });
}

it('reads a string, an array, an object, and an object inside an array', () => {
  for (const roles of ['editor', ['editor'], { editor: true }, [{ editor: { org: 'a' } }]]) {
    assert.deepEqual(rolesOf({ roles }, {}), ['editor']);
  }
});

it('keeps a name with spaces whole, so that "not an admin" is no admin', () => {
  assert.deepEqual(rolesOf({ roles: 'not an admin' }, {}), ['not an admin']);
});

it('gives no role for a key that says no', () => {
  assert.deepEqual(rolesOf({ roles: { admin: false, editor: null, author: 'false' } }, {}), []);
});

it('finds a claim that is named by a URL, and a path into one', () => {
  const claims = {
    'https://a.example/roles': ['editor'],
    'https://a.example/app': { r: 'author' },
  };
  const claim = ['https://a.example/roles', 'https://a.example/app.r'];
  assert.deepEqual(rolesOf(claims, { claim }), ['editor', 'author']);
});

it('maps groups to roles, and drops a group that the map lacks even if it is named like a role', () => {
  const map = { Staff: ['editor', 'author'], Writers: 'author' };
  const groups = ['Staff', 'Writers', 'admin', 'constructor', '__proto__'];
  assert.deepEqual(rolesOf({ groups }, { claim: 'groups', map }), ['editor', 'author']);
});

it('tells a claim that is absent from one that was too long to include', () => {
  const source = sourceFor({ roles: { claim: ['groups', 'roles'] } });
  const states = explainRoles({ _claim_names: { groups: 'src1' } }, source).map((f) => f.state);
  assert.deepEqual(states, ['elsewhere', 'absent']);
});

it('gives only strings, whatever a token holds', async () => {
  const source = sourceFor({ roles: { claim: ['roles', 'roles.a', 'toString'] } });
  await fc.assert(
    fc.property(fc.jsonValue(), (roles) =>
      readRoles({ roles }, source).every((role) => typeof role === 'string'),
    ),
  );
});
