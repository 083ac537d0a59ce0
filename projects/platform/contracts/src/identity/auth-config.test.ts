import assert from 'node:assert/strict';
import { it } from 'node:test';
import { checkDocument } from '../documents/public-api.ts';
import {
  authConfigSchema,
  connectOrigins,
  type OidcConfig,
  oidcSettings,
  readProfile,
} from './public-api.ts';

const OIDC = { provider: 'oidc', issuer: 'https://id.example', clientId: 'shell' };
const FIREBASE = { provider: 'firebase', apiKey: 'key', projectId: 'demo' };

const read = (config: object) => checkDocument(authConfigSchema, config, 'auth');
const settings = (changes: object) =>
  oidcSettings(read({ ...OIDC, ...changes }) as OidcConfig, 'https://portal.example/portal/');

for (const [config, message] of [
  [{ ...OIDC, provider: 'odic' }, /Did you mean "oidc"/],
  [{ ...OIDC, preset: 'keyclock' }, /"preset".*Did you mean "keycloak"/],
  [{ ...OIDC, clientID: 'x' }, /"clientID".*Did you mean "clientId"/],
  [{ ...OIDC, clientSecret: 'x' }, /unknown key "clientSecret"/],
  [{ ...OIDC, storage: 'tabs' }, /Did you mean "tab"/],
  [{ ...OIDC, scopes: ['profile'] }, /must include "openid"/],
  [{ ...OIDC, preset: 'auth0' }, /"audience" is missing/],
  [{ ...OIDC, idleSignOut: { afterSeconds: 30 } }, /warnSeconds" must be less/],
  [{ ...FIREBASE, emulatorUrl: 'http://localhost.example:9099' }, /on this machine/],
  [{ ...FIREBASE, emulatorUrl: 'http://127.0.0.1@example.com' }, /on this machine/],
] as const) {
  it(`refuses a config with ${message.source}`, () => assert.throws(() => read(config), message));
}

it('keeps an issuer as it is spelled, with or without its slash', () => {
  for (const issuer of ['https://id.example', 'https://id.example/']) {
    assert.equal(settings({ issuer }).issuer, issuer);
    assert.equal(
      settings({ issuer }).discoveryUrl,
      'https://id.example/.well-known/openid-configuration',
    );
  }
});

it('places its own pages and a relative issuer by the base URL', () => {
  const { issuer, redirectUri } = settings({ issuer: '/oidc' });
  assert.equal(issuer, 'https://portal.example/oidc');
  assert.equal(redirectUri, 'https://portal.example/portal/auth/callback');
});

it('asks for an audience only where the provider understands that', () => {
  assert.deepEqual(settings({ preset: 'auth0', audience: 'a' }).authorizeParams, { audience: 'a' });
  assert.deepEqual(settings({ preset: 'okta', audience: 'a' }).authorizeParams, {});
});

it('lists the origins that a provider needs in the CSP, each once', () => {
  const endpointOrigins = ['https://login.example/', 'https://id.example'];
  assert.deepEqual(connectOrigins(read({ ...OIDC, endpointOrigins })), [
    'https://id.example',
    'https://login.example',
  ]);
  assert.deepEqual(connectOrigins(read({ provider: 'custom', loginUrl: '/login' })), []);
  assert.deepEqual(connectOrigins(read(FIREBASE)), [
    'https://identitytoolkit.googleapis.com',
    'https://securetoken.googleapis.com',
  ]);
  assert.deepEqual(connectOrigins(read({ ...FIREBASE, emulatorUrl: 'http://127.0.0.1:9099' })), [
    'http://127.0.0.1:9099',
  ]);
});

it('finds a name to show in whatever the claims have', () => {
  const names = [
    { name: 'Demo Editor', email: 'a@example.com' },
    { name: { first: 'Demo', last: 'Editor' } },
    { name: ' ', email: 'a@example.com' },
    { 'cognito:username': 'editor' },
    {},
  ].map((claims) => readProfile(claims).name);
  assert.deepEqual(names, ['Demo Editor', 'Demo Editor', 'a@example.com', 'editor', undefined]);
});
