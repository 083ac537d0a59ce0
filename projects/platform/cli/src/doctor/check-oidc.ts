import { connectOrigins, oidcSettings, roleSourceOf } from '#contracts/identity';
import type { Claims, OidcConfig, OidcSettings } from '#contracts/identity';
import {
  askForJson,
  endpointIn,
  introspect,
  issuerFault,
  ProviderUnavailable,
} from '#server/identity';
import type { ServerSettings } from '#server/core';
import { checkCors } from './check-cors.ts';
import type { BrowserCall } from './check-cors.ts';
import { checkKeys } from './check-keys.ts';
import { attempt, fault, note, ok, warning } from './findings.ts';
import type { Finding } from './findings.ts';

/** What the doctor offers where a request needs a code or a token. No provider has issued it. */
const PROBE = 'lemonmart-doctor';

export async function checkOidc(config: OidcConfig, settings: ServerSettings): Promise<Finding[]> {
  const oidc = oidcSettings(config, `${settings.publicUrl}/`);
  const live = await attempt('Discovery', async () => {
    const document = await askForJson(oidc.discoveryUrl);
    const mismatch = issuerFault(document, oidc.issuer);
    return [
      ok('Discovery', `${oidc.discoveryUrl} answers.`),
      mismatch ? fault('Issuer', mismatch) : ok('Issuer', `It is "${oidc.issuer}", as configured.`),
      ...checkAbilities(document, oidc),
      ...(await attempt('Endpoints', () => checkEndpoints(document, config, settings))),
      ...(await checkVerification(document, settings)),
    ];
  });
  const register = `Register for the public client "${oidc.clientId}"`;
  return [
    ...live,
    note('Redirect URI', `${register}: ${oidc.redirectUri}`),
    note('Sign-out URI', `${register}: ${oidc.postLogoutRedirectUri}`),
  ];
}

function checkAbilities(document: Claims, oidc: OidcSettings): Finding[] {
  // A provider need not list what it supports, so only a list that lacks a thing is proof.
  const lacks = (list: string, value: string): boolean =>
    Array.isArray(document[list]) && !document[list].includes(value);
  const findings = [ok('PKCE', 'S256 is supported.')];
  if (document['code_challenge_methods_supported'] === undefined) {
    findings[0] = warning(
      'PKCE',
      'The provider does not say that it supports S256. Check its docs.',
    );
  } else if (lacks('code_challenge_methods_supported', 'S256')) {
    findings[0] = fault(
      'PKCE',
      'The provider does not offer S256, which the shell needs. Turn it on.',
    );
  }
  if (lacks('response_types_supported', 'code')) {
    findings.push(fault('Code flow', 'The provider does not offer the authorization code flow.'));
  }
  if (lacks('grant_types_supported', 'refresh_token')) {
    const effect = 'people must sign in again whenever a token expires';
    findings.push(warning('Renewal', `The provider lists no refresh tokens, so ${effect}.`));
  }
  const unknown = oidc.scope.split(' ').filter((scope) => lacks('scopes_supported', scope));
  if (unknown.length > 0) {
    const advice = 'If it refuses to sign in, set "auth.scopes".';
    findings.push(warning('Scopes', `The provider does not list ${unknown.join(', ')}. ${advice}`));
  }
  if (document['end_session_endpoint'] === undefined && oidc.logout === 'standard') {
    const effect = "signing out leaves the provider's own session open";
    findings.push(warning('Sign-out', `There is no end_session_endpoint, so ${effect}.`));
  }
  return findings;
}

/** The endpoints that the browser calls must allow the shell, and its CSP must allow them. */
async function checkEndpoints(
  document: Claims,
  config: OidcConfig,
  { publicUrl }: ServerSettings,
): Promise<Finding[]> {
  const oidc = oidcSettings(config, `${publicUrl}/`);
  endpointIn(document, 'authorization_endpoint');
  const body = new URLSearchParams({
    grant_type: 'authorization_code',
    client_id: oidc.clientId,
    redirect_uri: oidc.redirectUri,
    code: PROBE,
    code_verifier: PROBE.repeat(3),
  });
  const calls: BrowserCall[] = [
    { name: 'Discovery', url: oidc.discoveryUrl },
    {
      name: 'The token endpoint',
      url: endpointIn(document, 'token_endpoint'),
      method: 'POST',
      body,
    },
  ];
  if (roleSourceOf(config).from === 'userinfo') {
    const url = endpointIn(document, 'userinfo_endpoint');
    calls.push({ name: 'The userinfo endpoint', url, header: 'authorization' });
  }

  const allowed = [publicUrl, ...connectOrigins(config)];
  const called = [...calls.map(({ url }) => url), document['revocation_endpoint']];
  const origins = called.flatMap((url) =>
    typeof url === 'string' ? (URL.parse(url)?.origin ?? []) : [],
  );
  const blocked = [...new Set(origins)].filter((origin) => !allowed.includes(origin));
  return [
    ...(await Promise.all(calls.map((call) => checkCors(publicUrl, call)))).flat(),
    ...blocked.map((origin) =>
      fault('CSP', `The shell may not call ${origin}. Add it to "auth.endpointOrigins".`),
    ),
  ];
}

async function checkVerification(document: Claims, { verify }: ServerSettings): Promise<Finding[]> {
  const keys = await checkKeys(() => verify.jwksUrl ?? endpointIn(document, 'jwks_uri'));
  const client = verify.introspection;
  if (!client) return keys;
  const introspection = await attempt('Introspection', async () => {
    const url = client.url ?? endpointIn(document, 'introspection_endpoint');
    try {
      const { active } = await introspect(url, client, PROBE);
      if (active === true) return [fault('Introspection', `${url} calls a made-up token active.`)];
      return [ok('Introspection', `${url} accepts the client "${client.clientId}".`)];
    } catch (error) {
      if (!(error instanceof ProviderUnavailable) || error.status !== 401) throw error;
      return [
        fault('Introspection', `${url} refuses the id or the secret of "${client.clientId}".`),
      ];
    }
  });
  // Opaque tokens need no keys.
  const spare = keys.map((found) =>
    found.level === 'fault' ? warning('Keys', found.message) : found,
  );
  return [...spare, ...introspection];
}
