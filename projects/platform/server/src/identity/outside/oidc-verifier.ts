import { decodeJwt } from 'jose';
import { oidcSettings, textClaim } from '#contracts/identity';
import type { Claims, OidcConfig, OidcSettings } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';
import { askAboutUser } from './ask-provider.ts';
import { cachePerToken, USERINFO_SECONDS } from './caches.ts';
import { discoveryOf, endpointIn } from './discovery.ts';
import { verifyByIntrospection } from './introspection.ts';
import type { AskUserinfo } from './introspection.ts';
import { kindOfJwt } from './token-kind.ts';
import { ProviderUnavailable, TokenRefused } from './token-verifier.ts';
import type { TokenVerifier, Verify } from './token-verifier.ts';
import {
  algorithmOf,
  claimRefusal,
  keySetAt,
  PUBLIC_KEY_ALGORITHMS,
  verifyWithKeySet,
} from './verify-jwt.ts';
import type { KeySet } from './verify-jwt.ts';

/** Any OpenID provider. What its published keys cannot check is introspected, if that is set up. */
export function oidcVerifier(
  config: OidcConfig,
  { publicUrl, verify }: ServerSettings,
): TokenVerifier {
  const oidc = oidcSettings(config, `${publicUrl}/`);
  const { issuer, audience, audienceClaim, subjectClaim } = oidc;
  const discovery = discoveryOf(oidc);
  const endpoint = async (name: string): Promise<string> => endpointIn(await discovery.get(), name);
  const keys = keySetAt(verify.jwksUrl ?? (() => endpoint('jwks_uri')));

  const userinfo = cachePerToken(USERINFO_SECONDS, async (token, claims: Claims) => {
    const user = await askAboutUser(
      await endpoint('userinfo_endpoint'),
      token,
      signedUserinfo(keys, oidc),
    );
    const subjects = ['sub', subjectClaim].flatMap((claim) => textClaim(claims, claim) ?? []);
    if (subjects.length === 0 || subjects.includes(textClaim(user, 'sub') ?? '')) return user;
    throw new TokenRefused(
      'The provider\'s userinfo has another "sub". If another claim of the token holds that, ' +
        'name it in "auth.subjectClaim".',
    );
  });
  const userinfoIfAny: AskUserinfo = (token, claims) =>
    userinfo(token, claims).catch((error: unknown) => {
      if (error instanceof ProviderUnavailable && !error.isOutage) return undefined;
      throw error;
    });
  const introspect =
    verify.introspection &&
    verifyByIntrospection(oidc, verify.introspection, endpoint, userinfoIfAny);

  /** AD FS issues access tokens under another name than its ID tokens. */
  async function issuerFor(token: string): Promise<string> {
    const isUsual = decodeJwt(token).iss === issuer;
    // With `jwksUrl`, the API may have no way to reach discovery.
    if (isUsual && (audience !== oidc.clientId || verify.jwksUrl !== undefined)) return issuer;
    const document = await discovery.get().catch((error: unknown) => {
      if (verify.jwksUrl === undefined) throw error;
    });
    return textClaim(document, 'access_token_issuer') ?? issuer;
  }

  async function verifyJwt(token: string): Promise<Claims> {
    const claims = await verifyWithKeySet(keys, {
      algorithms: PUBLIC_KEY_ALGORITHMS,
      issuer: await issuerFor(token),
      audience: audienceClaim === 'aud' ? audience : undefined,
    })(token);
    if (audienceClaim !== 'aud' && claims[audienceClaim] !== audience) {
      throw claimRefusal(audienceClaim, claims[audienceClaim], audience);
    }
    const kind = kindOfJwt(token, claims, oidc, config.preset);
    if (kind === 'access') return claims;
    // The provider knows its own tokens, and its userinfo takes no other kind.
    if (kind === 'unclear' && (await userinfoIfAny(token, claims))) return claims;
    const advice = kind === 'unclear' ? ' If the provider is Dex, set "auth.preset" to "dex".' : '';
    throw new TokenRefused(`It is not an access token.${advice}`);
  }

  return {
    issuer,
    // A client's own token names no user, and has only `sub`.
    subjectClaims: config.subjectClaim ? [subjectClaim] : [subjectClaim, 'sub'],
    async verify(token) {
      const algorithm = algorithmOf(token);
      if (introspect && !PUBLIC_KEY_ALGORITHMS.includes(algorithm ?? '')) return introspect(token);
      if (algorithm !== undefined) return verifyJwt(token);
      throw new TokenRefused(
        'It is not a JWT. Set "auth.audience" or "auth.resource" so that the provider issues ' +
          'one, or set "verify.introspection".',
      );
    },
    userinfo,
  };
}

/** OpenID Connect Core, 5.3.2. It has no expiry, and some providers leave out `iss` and `aud`. */
function signedUserinfo(keys: KeySet, { issuer, clientId }: OidcSettings): Verify {
  const verify = verifyWithKeySet(keys, { algorithms: PUBLIC_KEY_ALGORITHMS, requiredClaims: [] });
  return async (jwt) => {
    try {
      const user = await verify(jwt);
      const { iss = issuer, aud = clientId } = user;
      if (iss === issuer && [aud].flat().includes(clientId)) return user;
      throw new TokenRefused('It is from another issuer, or for another client.');
    } catch (error) {
      if (!(error instanceof TokenRefused)) throw error;
      throw new TokenRefused(`The provider's signed userinfo cannot be trusted. ${error.message}`);
    }
  };
}
