import { explainRoles, roleSourceOf, textClaim } from '#contracts/identity';
import type { Claims, RoleSource } from '#contracts/identity';
import { isOneLine } from '#contracts/people';
import type { ServerSettings } from '../../core/public-api.ts';
import { customVerifier } from './custom-verifier.ts';
import { firebaseVerifier } from './firebase-verifier.ts';
import { oidcVerifier } from './oidc-verifier.ts';
import { ProviderUnavailable, TokenRefused } from './token-verifier.ts';
import type { TokenVerifier } from './token-verifier.ts';

export type OutsideAuth = Exclude<ServerSettings['auth'], { provider: 'built-in' }>;

const SUBJECT_LENGTH = 255;

/** Whose a verified token is, and what it says. */
export interface VerifiedToken {
  readonly issuer: string;
  readonly subject: string;
  /** The claim that the subject is from. */
  readonly subjectClaim: string;
  readonly claims: Claims;
  /** Where the roles are: the token's claims, or the provider's answer about the user. */
  readonly roleClaims: unknown;
  /** That answer. @throws TokenRefused or ProviderUnavailable */
  userinfo(): Promise<unknown>;
}

export interface OutsideProvider {
  readonly roleSource: RoleSource;
  /** @throws TokenRefused or ProviderUnavailable */
  identify(token: string): Promise<VerifiedToken>;
}

/** The configured provider, as the API and `lemonmart doctor` both see it. */
export function outsideProvider(auth: OutsideAuth, settings: ServerSettings): OutsideProvider {
  const verifier = verifierFor(auth, settings);
  const roleSource = roleSourceOf(auth);
  const userinfo = verifier.userinfo ?? noUserinfo;
  return {
    roleSource,
    async identify(token) {
      const claims = await verifier.verify(token);
      const [preferred] = verifier.subjectClaims;
      const subjectClaim =
        verifier.subjectClaims.find((claim) => textClaim(claims, claim)) ?? preferred;
      const subject = textClaim(claims, subjectClaim);
      if (subject === undefined || subject.length > SUBJECT_LENGTH || !isOneLine(subject)) {
        const setting = auth.provider === 'custom' ? 'auth.fields.userId' : 'auth.subjectClaim';
        throw new TokenRefused(
          `Its "${subjectClaim}" is missing or is no identifier. ` +
            `Name the claim that identifies a person in "${setting}".`,
        );
      }
      return {
        issuer: verifier.issuer,
        subject,
        subjectClaim,
        claims,
        roleClaims: holdsRoles(claims, roleSource) ? claims : await userinfo(token, claims),
        userinfo: () => userinfo(token, claims),
      };
    },
  };
}

/** The API never sees an ID token. Its claim is sought in the access token, then in userinfo. */
function holdsRoles(claims: Claims, source: RoleSource): boolean {
  if (source.from !== 'id-token') return source.from === 'access-token';
  return explainRoles(claims, source).some(({ state }) => state !== 'absent');
}

function verifierFor(auth: OutsideAuth, settings: ServerSettings): TokenVerifier {
  switch (auth.provider) {
    case 'oidc':
      return oidcVerifier(auth, settings);
    case 'custom':
      return customVerifier(auth, settings);
    case 'firebase':
      return firebaseVerifier(auth, settings);
  }
}

async function noUserinfo(): Promise<never> {
  throw new ProviderUnavailable(
    'The roles are to come from "auth.userUrl", which is not set.',
    404,
  );
}
