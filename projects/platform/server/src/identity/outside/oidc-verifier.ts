import { oidcSettings } from '#contracts/identity';
import type { Claims, OidcConfig } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';
import { askAboutUser } from './ask-provider.ts';
import { endpointLookup } from './discovery.ts';
import { verifyByIntrospection } from './introspection.ts';
import { TokenRefused } from './token-verifier.ts';
import type { TokenVerifier } from './token-verifier.ts';
import {
  algorithmOf,
  claimRefusal,
  PUBLIC_KEY_ALGORITHMS,
  verifyWithKeySet,
} from './verify-jwt.ts';

/** Any OpenID provider. What its published keys cannot check is introspected, if that is set up. */
export function oidcVerifier(
  config: OidcConfig,
  { publicUrl, verify }: ServerSettings,
): TokenVerifier {
  const oidc = oidcSettings(config, `${publicUrl}/`);
  const { issuer, audience, audienceClaim } = oidc;
  const endpoint = endpointLookup(oidc);
  const verifySigned = verifyWithKeySet(() => verify.jwksUrl ?? endpoint('jwks_uri'), {
    algorithms: PUBLIC_KEY_ALGORITHMS,
    issuer,
    audience: audienceClaim === 'aud' ? audience : undefined,
  });
  const introspect =
    verify.introspection && verifyByIntrospection(oidc, verify.introspection, endpoint);

  return {
    issuer,
    subjectClaim: 'sub',
    async verify(token) {
      const algorithm = algorithmOf(token);
      if (introspect && !PUBLIC_KEY_ALGORITHMS.includes(algorithm ?? '')) return introspect(token);
      if (algorithm === undefined) {
        throw new TokenRefused(
          'It is not a JWT. Set "auth.audience" or "auth.resource" so that the provider issues ' +
            'one, or set "verify.introspection".',
        );
      }
      const claims = await verifySigned(token);
      if (audienceClaim !== 'aud' && claims[audienceClaim] !== audience) {
        throw claimRefusal(audienceClaim, claims[audienceClaim], audience);
      }
      if (!isAccessToken(claims)) throw new TokenRefused('It is not an access token.');
      return claims;
    },
    async userinfo(token, claims) {
      const user = await askAboutUser(await endpoint('userinfo_endpoint'), token);
      if (user['sub'] === claims['sub']) return user;
      throw new TokenRefused("The provider's userinfo is about someone else.");
    },
  };
}

/** Where the audience is the client's id, ID and logout tokens have it too. These are their marks. */
function isAccessToken({ at_hash: hash, events, token_use: use = 'access', typ }: Claims): boolean {
  return hash === undefined && events === undefined && use === 'access' && typ !== 'ID';
}
