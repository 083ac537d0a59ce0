import type { Claims, OidcSettings } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';
import { askForJson } from './ask-provider.ts';
import { cachePerToken } from './caches.ts';
import { namesAnotherKind, statedKinds } from './token-kind.ts';
import { TokenExpired, TokenRefused } from './token-verifier.ts';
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

/** What userinfo, which takes only access tokens, makes of one. Undefined if there is none. */
export type AskUserinfo = (token: string, claims: Claims) => Promise<Claims | undefined>;

export function verifyByIntrospection(
  oidc: OidcSettings,
  client: Introspection,
  endpoint: (name: string) => Promise<string>,
  askUserinfo: AskUserinfo,
): Verify {
  const ask = cachePerToken(client.cacheSeconds, async (token) =>
    introspect(client.url ?? (await endpoint('introspection_endpoint')), client, token),
  );
  return async (token) => {
    const claims = await ask(token);
    const { active, exp, iss = oidc.issuer, token_type: type = 'bearer' } = claims;
    if (active !== true) {
      throw new TokenExpired(
        'The provider says that it is not active. If it says so of every token, allow the client ' +
          'in "verify.introspection" to introspect the shell\'s tokens.',
      );
    }
    if (typeof exp === 'number' && exp * 1000 <= Date.now()) {
      throw new TokenExpired('It has expired.');
    }
    if (iss !== oidc.issuer) throw claimRefusal('iss', iss, oidc.issuer);
    if (typeof type !== 'string' || !/bearer|access/i.test(type)) {
      throw claimRefusal('token_type', type, 'Bearer');
    }
    if (namesAnotherKind(claims)) throw new TokenRefused('It is not an access token.');
    // "Active" is true of every client's tokens. With no audience, it must be the shell's.
    const [claim, wanted] =
      claims[oidc.audienceClaim] === undefined
        ? ['client_id', oidc.clientId]
        : [oidc.audienceClaim, oidc.audience];
    if (![claims[claim]].flat().includes(wanted)) throw claimRefusal(claim, claims[claim], wanted);

    // It is true of refresh tokens too. Some providers give those no type, and some "Bearer".
    const isTyped = statedKinds(claims).length > 0 || client.allowUntyped === true;
    const isForApi = wanted !== oidc.clientId;
    if (isTyped && isForApi && claims['sub'] !== undefined) return claims;
    const user = await askUserinfo(token, claims);
    if (!user && !isTyped && !isForApi) {
      throw new TokenRefused(
        'Its introspection has no "token_type", so it may be a refresh token. If this provider ' +
          'never states one, set "verify.introspection.allowUntyped".',
      );
    }
    // The subject is optional in an introspection.
    return { sub: user?.['sub'], ...claims };
  };
}
