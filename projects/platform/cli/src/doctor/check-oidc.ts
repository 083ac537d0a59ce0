import {
  BACK_CHANNEL_LOGOUT_PATH,
  connectOrigins,
  oidcSettings,
  roleSourceOf,
  scopeToRequest,
} from '#contracts/identity';
import type { Claims, OidcConfig } from '#contracts/identity';
import {
  askForJson,
  endpointIn,
  introspect,
  issuerFault,
  ProviderUnavailable,
} from '#server/identity';
import type { ServerSettings } from '#server/core';
import { checkAbilities } from './check-abilities.ts';
import { checkPublicClient, checkScopes, checkServerClient, tokenRequest } from './check-client.ts';
import { checkCors } from './check-cors.ts';
import type { BrowserCall } from './check-cors.ts';
import { checkKeys } from './check-keys.ts';
import { attempt, fault, note, ok, PROBE, warning } from './findings.ts';
import type { Finding } from './findings.ts';

export async function checkOidc(config: OidcConfig, settings: ServerSettings): Promise<Finding[]> {
  const oidc = oidcSettings(config, `${settings.publicUrl}/`);
  const isServer = config.storage === 'server';
  const live = await attempt('Discovery', async () => {
    const document = await askForJson(oidc.discoveryUrl);
    const mismatch = issuerFault(document, oidc.issuer);
    const scope = scopeToRequest(config, document['scopes_supported']);
    return [
      ok('Discovery', `${oidc.discoveryUrl} answers.`),
      mismatch ? fault('Issuer', mismatch) : ok('Issuer', `It is "${oidc.issuer}", as configured.`),
      ...checkAbilities(document, config, oidc, scope),
      ...(await (isServer
        ? attempt('Client', () => checkServerClient(document, oidc, settings.client))
        : attempt('Public client', () => checkPublicClient(document, oidc)))),
      ...(await attempt('Scopes', () => checkScopes(document, oidc, scope))),
      ...(isServer
        ? []
        : await attempt('Endpoints', () => checkEndpoints(document, config, settings))),
      ...(await checkVerification(document, settings)),
    ];
  });
  const register = `Register for the ${isServer ? 'confidential' : 'public'} client "${oidc.clientId}"`;
  const addresses = Object.entries({
    'Redirect URI': oidc.redirectUri,
    'Sign-out URI': oidc.postLogoutRedirectUri,
    ...(isServer && { 'Back-channel logout URI': settings.publicUrl + BACK_CHANNEL_LOGOUT_PATH }),
  });
  return [...live, ...addresses.map(([topic, address]) => note(topic, `${register}: ${address}`))];
}

/** The endpoints that the browser calls must allow the shell, and its CSP must allow them. */
async function checkEndpoints(
  document: Claims,
  config: OidcConfig,
  { publicUrl }: ServerSettings,
): Promise<Finding[]> {
  const oidc = oidcSettings(config, `${publicUrl}/`);
  endpointIn(document, 'authorization_endpoint');
  const calls: BrowserCall[] = [
    { name: 'Discovery', url: oidc.discoveryUrl },
    {
      name: 'The token endpoint',
      url: endpointIn(document, 'token_endpoint'),
      method: 'POST',
      body: tokenRequest(oidc),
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
      if (active === true) return fault('Introspection', `${url} calls a made-up token active.`);
      return ok('Introspection', `${url} accepts the client "${client.clientId}".`);
    } catch (error) {
      if (!(error instanceof ProviderUnavailable) || error.status !== 401) throw error;
      return fault('Introspection', `${url} refuses the id or the secret of "${client.clientId}".`);
    }
  });
  // Opaque tokens need no keys.
  const spare = keys.map((found) =>
    found.level === 'fault' ? warning('Keys', found.message) : found,
  );
  return [...spare, ...introspection];
}
