import { createHash } from 'node:crypto';
import { demandsSecret, refusesClient, textClaim } from '#contracts/identity';
import type { Claims, OidcSettings } from '#contracts/identity';
import type { ServerSettings } from '#server/core';
import { askProvider, clientAuthentication, endpointIn } from '#server/identity';
import { fault, ok, PROBE, warning } from './findings.ts';
import type { Finding, Found } from './findings.ts';

const VERIFIER = PROBE.repeat(3);
const GOOGLE = 'https://accounts.google.com';

/** The shell's request for tokens, with a code that no provider has issued. */
export function tokenRequest({ clientId, redirectUri }: OidcSettings): URLSearchParams {
  return new URLSearchParams({
    grant_type: 'authorization_code',
    client_id: clientId,
    redirect_uri: redirectUri,
    code: PROBE,
    code_verifier: VERIFIER,
  });
}

/** Discovery cannot tell: Entra ID and Dex take public clients without listing them. */
export async function checkPublicClient(document: Claims, oidc: OidcSettings): Promise<Found> {
  const { error, needsSecret, isRefused } = await tryClient(document, oidc, {});
  if (!isRefused) return [];

  const cause = needsSecret
    ? 'The provider demands a client secret, which a browser cannot keep.'
    : `The provider does not take "${oidc.clientId}" without a secret (${error}). Check "auth.clientId".`;
  return fault(
    'Public client',
    `${cause} Register a public client if it offers one. If not, the server must hold the ` +
      'tokens: set "auth.storage" to "server", and put the secret in LEMONMART_CLIENT_SECRET.',
  );
}

/** The client as the server uses it under `"storage": "server"`. */
export async function checkServerClient(
  document: Claims,
  oidc: OidcSettings,
  client: ServerSettings['client'],
): Promise<Finding> {
  const { isRefused } = await tryClient(document, oidc, client);
  const where = 'Put it in LEMONMART_CLIENT_SECRET or "auth.clientSecret".';
  if (client.clientSecret === undefined) {
    if (isRefused) return fault('Client', `"${oidc.clientId}" needs its secret. ${where}`);
    const risk = 'a script in the page could ask the provider for tokens of its own';
    return warning('Client', `With no secret, ${risk}. Make the client confidential. ${where}`);
  }
  if (isRefused) {
    const advice = 'Check "auth.clientId", the secret, and "auth.clientAuthMethod".';
    return fault('Client', `The provider does not accept "${oidc.clientId}". ${advice}`);
  }
  return ok('Client', `The provider does not refuse the secret of "${oidc.clientId}".`);
}

async function tryClient(
  document: Claims,
  oidc: OidcSettings,
  client: ServerSettings['client'],
): Promise<{ error: string; needsSecret: boolean; isRefused: boolean }> {
  const [body, headers] = [tokenRequest(oidc), new Headers()];
  clientAuthentication(document, oidc.clientId, client)(body, headers);
  const response = await askProvider(endpointIn(document, 'token_endpoint'), {
    method: 'POST',
    headers,
    body,
  });
  const answer: unknown = await response.json().catch(() => undefined);
  const error = textClaim(answer, 'error') ?? '';
  const needsSecret =
    (oidc.issuer === GOOGLE && client.clientSecret === undefined) || demandsSecret(answer);
  const isRefused = needsSecret || refusesClient(response.status, answer);
  return { error, needsSecret, isRefused };
}

/** Begins a sign-in, as discovery lists the provider's scopes and not those allowed to the client. */
export async function checkScopes(
  document: Claims,
  oidc: OidcSettings,
  scope: string,
): Promise<Finding[]> {
  const url = new URL(endpointIn(document, 'authorization_endpoint'));
  const params = {
    ...oidc.authorizeParams,
    ...(oidc.resource && { resource: oidc.resource }),
    response_type: 'code',
    client_id: oidc.clientId,
    redirect_uri: oidc.redirectUri,
    scope,
    state: PROBE,
    code_challenge: createHash('sha256').update(VERIFIER).digest('base64url'),
    code_challenge_method: 'S256',
  };
  for (const [name, value] of Object.entries(params)) url.searchParams.set(name, value);
  const response = await askProvider(url.href);
  await response.body?.cancel();
  const answer = URL.parse(response.headers.get('location') ?? '', url.href)?.searchParams;
  // Cognito puts the code in the description.
  if (![answer?.get('error'), answer?.get('error_description')].includes('invalid_scope'))
    return [];
  const advice = 'Allow each for this client, or set "auth.scopes".';
  return [fault('Scopes', `The provider refuses the scopes "${scope}". ${advice}`)];
}
