import type { Claims, OidcSettings } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';
import { askForJson } from './ask-provider.ts';
import { cachePerToken } from './caches.ts';
import { TokenRefused } from './token-verifier.ts';
import { claimRefusal } from './verify-jwt.ts';
import type { Verify } from './token-verifier.ts';

export type Introspection = NonNullable<ServerSettings['verify']['introspection']>;

/** Asks the provider about a token (RFC 7662), as the API's own client. */
export function introspect(url: string, client: Introspection, token: string): Promise<Claims> {
  const credentials = [client.clientId, client.clientSecret ?? ''].map(encodeURIComponent);
  return askForJson(url, {
    method: 'POST',
    headers: { accept: 'application/json', authorization: `Basic ${btoa(credentials.join(':'))}` },
    body: new URLSearchParams({ token, token_type_hint: 'access_token' }),
  });
}

export function verifyByIntrospection(
  oidc: OidcSettings,
  client: Introspection,
  endpoint: (name: string) => Promise<string>,
): Verify {
  const ask = cachePerToken(client.cacheSeconds, async (token) =>
    introspect(client.url ?? (await endpoint('introspection_endpoint')), client, token),
  );
  return async (token) => {
    const claims = await ask(token);
    const { active, exp, iss = oidc.issuer, token_type: type = 'bearer' } = claims;
    if (active !== true) throw new TokenRefused('The provider says that it is not active.');
    if (typeof exp === 'number' && exp * 1000 <= Date.now())
      throw new TokenRefused('It has expired.');
    if (iss !== oidc.issuer) throw claimRefusal('iss', iss, oidc.issuer);
    if (typeof type !== 'string' || !/bearer|access/i.test(type)) {
      throw claimRefusal('token_type', type, 'Bearer');
    }
    // "Active" is true of every client's tokens. With no audience, it must be the shell's.
    const [claim, wanted] =
      claims[oidc.audienceClaim] === undefined
        ? ['client_id', oidc.clientId]
        : [oidc.audienceClaim, oidc.audience];
    if (![claims[claim]].flat().includes(wanted)) throw claimRefusal(claim, claims[claim], wanted);
    return claims;
  };
}
