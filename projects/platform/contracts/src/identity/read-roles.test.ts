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
    realm_access: { roles: ['clerk'] },
    resource_access: { 'my.shell': { roles: ['cashier'] }, other: { roles: ['manager'] } },
  },
  auth0: { permissions: ['clerk', 'cashier'] },
  entra: { roles: ['clerk', 'cashier'], groups: ['manager'] },
  okta: { groups: ['clerk', 'cashier'] },
  cognito: { 'cognito:groups': ['clerk', 'cashier'] },
  zitadel: {
    'urn:zitadel:iam:org:project:roles': { clerk: { 1: 'a.example' }, cashier: { 1: 'a.example' } },
  },
  authentik: { groups: ['clerk', 'cashier'] },
};

for (const [preset, claims] of Object.entries(TOKENS)) {
  it(`reads the roles in a token of ${preset}`, () => {
    assert.deepEqual(readRoles(claims, sourceFor({ preset })), ['clerk', 'cashier']);
  });
}

it('reads a string, an array, an object, and an object inside an array', () => {
  for (const roles of ['clerk', ['clerk'], { clerk: true }, [{ clerk: { org: 'a' } }]]) {
    assert.deepEqual(rolesOf({ roles }, {}), ['clerk']);
  }
});

it('keeps a name with spaces whole, so that "not a manager" is no manager', () => {
  assert.deepEqual(rolesOf({ roles: 'not a manager' }, {}), ['not a manager']);
});

it('gives no role for a key that says no', () => {
  assert.deepEqual(rolesOf({ roles: { manager: false, clerk: null, cashier: 'false' } }, {}), []);
});

it('finds a claim that is named by a URL, and a path into one', () => {
  const claims = {
    'https://a.example/roles': ['clerk'],
    'https://a.example/app': { r: 'cashier' },
  };
  const claim = ['https://a.example/roles', 'https://a.example/app.r'];
  assert.deepEqual(rolesOf(claims, { claim }), ['clerk', 'cashier']);
});

it('maps groups to roles, and drops a group that the map lacks even if it is named like a role', () => {
  const map = { Floor: ['clerk', 'cashier'], Tills: 'cashier' };
  const groups = ['Floor', 'Tills', 'manager', 'constructor', '__proto__'];
  assert.deepEqual(rolesOf({ groups }, { claim: 'groups', map }), ['clerk', 'cashier']);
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
