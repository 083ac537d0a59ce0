import type { AuthUser } from '@lemonmart/auth';
import { decodeJwt } from 'jose/jwt/decode';
import { type Claims, readProfile } from '#contracts/identity';

const ASSUMED_SECONDS = { renewable: 5 * 60, final: 24 * 60 * 60 };

/** A token's claims, unverified: they shape the screens, and the API decides. None if opaque. */
export function claimsOf(token: string | undefined): Claims {
  try {
    return decodeJwt(token ?? '');
  } catch {
    return {};
  }
}

/** A renewal may say less about the user than the sign-in did, so `known` fills the gaps. */
export function userFrom(id: string, claims: Claims, known?: AuthUser): AuthUser {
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
