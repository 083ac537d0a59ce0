import { createHash } from 'node:crypto';
import { textClaim } from '#contracts/identity';
import type { Claims, OidcSettings } from '#contracts/identity';
import { askProvider, endpointIn } from '#server/identity';
import { fault, PROBE } from './findings.ts';
import type { Finding } from './findings.ts';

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
export async function checkPublicClient(document: Claims, oidc: OidcSettings): Promise<Finding[]> {
  const response = await askProvider(endpointIn(document, 'token_endpoint'), {
    method: 'POST',
    body: tokenRequest(oidc),
  });
  const answer: unknown = await response.json().catch(() => undefined);
  const error = textClaim(answer, 'error') ?? '';
  // Google's code is a plain `invalid_request`, and only its description names the secret.
  const needsSecret =
    oidc.issuer === GOOGLE ||
    (error === 'invalid_request' &&
      /client.secret/i.test(textClaim(answer, 'error_description') ?? ''));
  if (!needsSecret && !['invalid_client', 'unauthorized_client'].includes(error)) return [];

  const cause = needsSecret
    ? 'The provider demands a client secret, which a browser cannot keep.'
    : `The provider does not take "${oidc.clientId}" without a secret (${error}). Check "auth.clientId".`;
  return [
    fault(
      'Public client',
      `${cause} Register a public client if it offers one. If not, the server must hold the ` +
        'tokens ("storage": "server"), which this version does not offer: until then, put a ' +
        'provider that has public clients, such as Keycloak or Dex, in front of it.',
    ),
  ];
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
