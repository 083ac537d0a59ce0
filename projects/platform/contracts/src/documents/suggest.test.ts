import assert from 'node:assert/strict';
import { it } from 'node:test';
import { suggest } from './suggest.ts';

const VALID = ['oidc', 'warn', 'admin', 'editor', 'clientId', 'requiredRoles', 'users:read', 'id'];

for (const [typed, meant] of Object.entries({
  odic: 'oidc',
  OIDC: 'oidc',
  warning: 'warn',
  admn: 'admin',
  editer: 'editor',
  client_id: 'clientId',
  reqiredRole: 'requiredRoles',
})) {
  it(`takes "${typed}" for "${meant}"`, () =>
    assert.equal(suggest(typed, VALID), ` Did you mean "${meant}"?`));
}

for (const typed of ['', 'x', 'ip', 'saml', 'auditor', 'buyer', 'clientSecret', 'orders:read']) {
  it(`makes no guess at "${typed}"`, () => assert.equal(suggest(typed, VALID), ''));
}
