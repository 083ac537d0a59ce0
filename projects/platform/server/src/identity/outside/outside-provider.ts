import { explainRoles, roleSourceOf, textClaim } from '#contracts/identity';
import type { Claims, RoleSource } from '#contracts/identity';
import { isOneLine } from '#contracts/people';
import type { ServerSettings } from '../../core/public-api.ts';
import { customReader } from './custom-reader.ts';
import { firebaseReader } from './firebase-reader.ts';
import { oidcReader } from './oidc-reader.ts';
import { perToken } from './per-token.ts';
import { ProviderUnavailable } from './refusals.ts';
import type { TokenReader } from './token-reader.ts';
import { claimRefusal } from './verify-jwt.ts';

export type OutsideAuth = Exclude<ServerSettings['auth'], { provider: 'built-in' }>;

const USERINFO_SECONDS = 60;
const SUBJECT_LENGTH = 255;

/** The holder of a verified token. */
export interface Holder {
  readonly issuer: string;
  readonly subject: string;
  readonly claims: Claims;
  /** Where the roles are: the token's claims, or the provider's answer about the user. */
  readonly roleClaims: unknown;
  /** That answer, or undefined when the provider gives none. */
  userinfo(): Promise<unknown>;
}

export interface OutsideProvider {
  readonly roleSource: RoleSource;
  /** @throws TokenRefused or ProviderUnavailable */
  identify(token: string): Promise<Holder>;
}

/** The configured provider, as the API and `lemonmart doctor` both see it. */
export function outsideProvider(auth: OutsideAuth, settings: ServerSettings): OutsideProvider {
  const reader = readerFor(auth, settings);
  const roleSource = roleSourceOf(auth);
  const userinfo = perToken(USERINFO_SECONDS, reader.userinfo ?? noUserinfo);
  return {
    roleSource,
    async identify(token) {
      const claims = await reader.verify(token);
      const subject = textClaim(claims, reader.subjectClaim);
      if (subject === undefined || subject.length > SUBJECT_LENGTH || !isOneLine(subject)) {
        throw claimRefusal(reader.subjectClaim, subject);
      }
      return {
        issuer: reader.issuer,
        subject,
        claims,
        roleClaims: holdsRoles(claims, roleSource) ? claims : await userinfo(token, claims),
        userinfo: () => userinfo(token, claims).catch(() => undefined),
      };
    },
  };
}

/** The API never sees an ID token. Its claim is sought in the access token, then in userinfo. */
function holdsRoles(claims: Claims, source: RoleSource): boolean {
  if (source.from !== 'id-token') return source.from === 'access-token';
  return explainRoles(claims, source).some(({ state }) => state !== 'absent');
}

function readerFor(auth: OutsideAuth, settings: ServerSettings): TokenReader {
  switch (auth.provider) {
    case 'oidc':
      return oidcReader(auth, settings);
    case 'custom':
      return customReader(auth, settings);
    case 'firebase':
      return firebaseReader(auth, settings);
  }
}

async function noUserinfo(): Promise<never> {
  throw new ProviderUnavailable('The roles are to come from "auth.userUrl", which is not set.');
}
