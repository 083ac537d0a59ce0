// oidc-client-ts checks none of this: it compares only a response's `state`, `nonce` and `sub`.
import { type Claims, claimsOf, type OidcSettings, textClaim } from '#contracts/identity';
import { RefusedError } from '../auth-errors';
import type { Discovery } from './discovery';

const CLOCK_TOLERANCE_SECONDS = 5 * 60;
const ASK_TIME_MS = 5000;

/** RFC 9207: an answer from another provider is refused before its code is sent anywhere. */
export function checkCallbackIssuer(callback: URL, discovery: Discovery): void {
  const issuer = callback.searchParams.get('iss');
  if (issuer === null && !discovery.authorization_response_iss_parameter_supported) return;
  if (issuer !== discovery.issuer) throw untrusted('it does not name the expected issuer');
}

/**
 * Checks who an ID token is from and for, and returns whom it is about. Its signature needs no
 * check, as it came straight from the token endpoint (OpenID Connect Core, 3.1.3.7).
 */
export function checkIdToken(claims: Claims, { issuer, clientId }: OidcSettings): string {
  const subject = textClaim(claims, 'sub');
  if (subject === undefined) throw untrusted('it has no ID token that names a user');
  if (claims['iss'] !== issuer) throw untrusted('its ID token is from another issuer');
  if (![claims['aud']].flat().includes(clientId) || (claims['azp'] ?? clientId) !== clientId) {
    throw untrusted('its ID token is for another audience');
  }
  return subject;
}

/**
 * This device's clock may be wrong by any amount, so its word against a token is checked with the
 * shell's own server. If that tells no time, the nonce is proof enough that the token is fresh.
 */
export async function checkNotExpired(claims: Claims, baseUrl: string): Promise<void> {
  const exp = Number(claims['exp']);
  const isExpiredAt = (ms: number): boolean => exp + CLOCK_TOLERANCE_SECONDS < ms / 1000;
  const hadLife = exp > Number(claims['iat'] ?? 0);
  if (!hadLife || (isExpiredAt(Date.now()) && isExpiredAt(await serverTime(baseUrl)))) {
    throw untrusted('its ID token has expired');
  }
}

/** In epoch milliseconds, or NaN. */
export async function serverTime(url: string): Promise<number> {
  const signal = AbortSignal.timeout(ASK_TIME_MS);
  const response = await fetch(url, { method: 'HEAD', cache: 'no-store', signal }).catch(
    () => null,
  );
  return Date.parse(response?.headers.get('date') ?? '');
}

/** Userinfo that came as a JWT. Like the ID token, it came straight from the provider. */
export function readSignedUserinfo(jwt: string, { issuer, clientId }: OidcSettings): Claims {
  const claims = claimsOf(jwt.trim());
  const { iss = issuer, aud = clientId } = claims;
  return iss === issuer && [aud].flat().includes(clientId) ? claims : {};
}

export function untrusted(reason: string): RefusedError {
  return new RefusedError(`The provider's answer cannot be trusted: ${reason}.`);
}
