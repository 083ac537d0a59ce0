import type { Claims, OidcConfig, OidcSettings } from '#contracts/identity';
import { fault, note, ok, warning } from './findings.ts';
import type { Finding } from './findings.ts';

/** What the discovery document and the preset say will work, with no further request. */
export function* checkAbilities(
  document: Claims,
  config: OidcConfig,
  oidc: OidcSettings,
  scope: string,
): Generator<Finding> {
  // A provider need not list what it supports, so only a list that lacks a thing is proof.
  const lacks = (list: string, value: string): boolean =>
    Array.isArray(document[list]) && !document[list].includes(value);
  if (document['code_challenge_methods_supported'] === undefined) {
    yield warning('PKCE', 'The provider does not say that it supports S256. Check its docs.');
  } else if (lacks('code_challenge_methods_supported', 'S256')) {
    yield fault('PKCE', 'The provider does not offer S256, which the shell needs. Turn it on.');
  } else {
    yield ok('PKCE', 'S256 is supported.');
  }
  if (lacks('response_types_supported', 'code')) {
    yield fault('Code flow', 'The provider does not offer the authorization code flow.');
  }
  if (lacks('grant_types_supported', 'refresh_token')) {
    const effect = 'people must sign in again whenever a token expires';
    yield warning('Renewal', `The provider lists no refresh tokens, so ${effect}.`);
  }
  const unknown = scope.split(' ').filter((name) => lacks('scopes_supported', name));
  if (unknown.length > 0) {
    const advice = 'If it refuses to sign in, set "auth.scopes".';
    yield warning('Scopes', `The provider does not list ${unknown.join(', ')}. ${advice}`);
  }
  if (scope !== oidc.scope) {
    yield note('Scopes', 'The provider does not list offline_access, so it is not asked for.');
  }
  const asksConsent = oidc.authorizeParams['prompt']?.includes('consent') === true;
  if (!config.preset && !oidc.isEntra && scope.includes('offline_access') && !asksConsent) {
    const advice = 'set "auth.authorizeParams" to { "prompt": "consent" }';
    yield note('Renewal', `If sign-ins last only as long as one token, ${advice}.`);
  }
  yield* checkSignOut(document, config, oidc);
  yield* checkIdTokens(document, config, oidc);
}

function* checkSignOut(
  document: Claims,
  { preset }: OidcConfig,
  oidc: OidcSettings,
): Generator<Finding> {
  if (
    document['end_session_endpoint'] === undefined &&
    !['auth0', 'cognito'].includes(oidc.logout)
  ) {
    const effect = "signing out leaves the provider's own session open";
    yield warning('Sign-out', `There is no end_session_endpoint, so ${effect}.`);
  }
  if (document['revocation_endpoint'] === undefined) {
    yield warning(
      'Revocation',
      'There is no revocation_endpoint, so a refresh token may outlive sign-out. The shell ' +
        'discards it, but a copy would work: give refresh tokens a short life at the provider.',
    );
  }
  if (preset === 'authentik') {
    yield note(
      'Sign-out',
      "Authentik keeps its own session unless the provider's invalidation flow has a User Logout stage.",
    );
  }
  if (!preset && String(document['token_endpoint']).endsWith('/protocol/openid-connect/token')) {
    yield warning(
      'Sign-out',
      'This looks like Keycloak. Set "auth.preset" to "keycloak", or a provider that it brokers is not signed out.',
    );
  }
}

function* checkIdTokens(
  document: Claims,
  { preset }: OidcConfig,
  oidc: OidcSettings,
): Generator<Finding> {
  if (preset === 'dex') {
    yield warning(
      'ID tokens',
      "Dex's access tokens and ID tokens are alike, so the API accepts both, but for an ID " +
        'token that has a "c_hash". Give neither to another service.',
    );
    return;
  }
  const sharesAudience = oidc.audienceClaim === 'aud' && oidc.audience === oidc.clientId;
  const isToldApart =
    preset === 'keycloak' ||
    oidc.isEntra ||
    (document['access_token_issuer'] ?? oidc.issuer) !== oidc.issuer;
  if (!sharesAudience || isToldApart) return;
  yield warning(
    'ID tokens',
    "The audience is the client's id, which ID tokens have too. The API refuses those that it " +
      'can tell apart, which may not be all. If you can, set "auth.audience" to the API\'s own.',
  );
}
