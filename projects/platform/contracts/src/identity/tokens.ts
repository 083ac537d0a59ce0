// How a provider's tokens are read, by the browser and by a server that holds them for it.
import { decodeJwt } from 'jose/jwt/decode';
import { type Claims, readProfile, textClaim } from './claims.ts';
import { readRoles, type RoleSource } from './read-roles.ts';

/** For a token that does not say how long it lasts. */
const ASSUMED_SECONDS = { renewable: 5 * 60, final: 24 * 60 * 60 };

export interface SignedInUser {
  readonly id: string;
  /** Whom the API takes the user for, where that is not `id`. */
  readonly apiSubject?: string | undefined;
  readonly name: string;
  readonly email?: string | undefined;
  readonly picture?: string | undefined;
}

/** What is known of a sign-in, wherever its tokens are. */
export interface SignInFacts {
  readonly user: SignedInUser;
  readonly roles: readonly string[];
  /** The access token's, counted from now, so that it holds however wrong a clock is. */
  readonly lifetimeSeconds: number;
  /** The provider's `auth_time`, in seconds. */
  readonly authTime?: number | undefined;
  readonly acr?: string | undefined;
}

export interface Tokens {
  readonly accessToken: string;
  readonly refreshToken?: string | undefined;
  readonly idToken?: string | undefined;
}

export interface ClaimSources {
  readonly roles: RoleSource;
  readonly subjectClaim: string;
  /** Undefined if the provider has no userinfo, or it fails. */
  userinfo(accessToken: string, subject: string): Promise<Claims | undefined>;
  /** Makes the error for an answer that cannot be used. */
  unusable(reason: string): Error;
}

/**
 * Reads a token endpoint's answer, whose ID token the caller has checked.
 * @param before What a refresh replaces. It fills in what the provider does not say again.
 */
export async function readTokens(
  answer: Claims,
  sources: ClaimSources,
  before?: SignInFacts & Partial<Tokens>,
): Promise<SignInFacts & Tokens> {
  const accessToken = textClaim(answer, 'access_token');
  if (!accessToken) throw sources.unusable('Its answer held no access token.');
  const refreshToken = textClaim(answer, 'refresh_token') ?? before?.refreshToken;
  const idToken = textClaim(answer, 'id_token') ?? before?.idToken;
  const [identity, access] = [claimsOf(idToken), claimsOf(accessToken)];
  const stated = (claim: string): string | undefined =>
    textClaim(identity, claim) ?? textClaim(access, claim);
  const id = before?.user.id ?? String(identity['sub']);

  const { from } = sources.roles;
  const isNameless = !before && readProfile(identity).name === undefined;
  const userinfo =
    from === 'userinfo' || isNameless ? await sources.userinfo(accessToken, id) : undefined;
  const roleClaims = { 'access-token': access, 'id-token': identity, userinfo }[from];
  // A refresh has spent its token by now, so it goes on with the roles that it had.
  const roles = roleClaims ? readRoles(roleClaims, sources.roles) : before?.roles;
  if (!roles) throw sources.unusable('Its userinfo endpoint, which has the roles, failed.');

  const apiSubject = textClaim(access, sources.subjectClaim) ?? stated(sources.subjectClaim) ?? id;
  return {
    user: {
      ...userFrom(id, { ...identity, ...userinfo }, before?.user),
      ...(apiSubject !== id && { apiSubject }),
    },
    roles,
    accessToken,
    refreshToken,
    idToken,
    lifetimeSeconds: lifetimeOf(accessToken, answer['expires_in'], refreshToken !== undefined),
    authTime: Number(stated('auth_time')) || before?.authTime,
    acr: stated('acr') ?? before?.acr,
  };
}

/** A token's claims, unverified, for a token that came straight from its provider. None if opaque. */
export function claimsOf(token = ''): Claims {
  try {
    return decodeJwt(token);
  } catch {
    return {};
  }
}

/** A renewal may say less about the user than the sign-in did, so `known` fills the gaps. */
export function userFrom(id: string, claims: Claims, known?: SignedInUser): SignedInUser {
  const { name, email, picture } = readProfile(claims);
  return name === undefined && known ? known : { id, name: name ?? id, email, picture };
}

/** How long a new token lasts. The local clock is consulted only when nothing else tells. */
export function lifetimeOf(accessToken: string, expiresIn: unknown, renewable: boolean): number {
  const { exp, iat } = claimsOf(accessToken);
  const stated = [Number(expiresIn), Number(exp) - Number(iat), Number(exp) - Date.now() / 1000];
  return (
    stated.find((seconds) => Number.isFinite(seconds) && seconds > 0) ??
    ASSUMED_SECONDS[renewable ? 'renewable' : 'final']
  );
}
