import { type Claims, type OidcSettings, textClaim } from '#contracts/identity';
import { RefusedError } from '../auth-errors';
import type { Discovery } from './discovery';

// The nonce is what proves a token fresh, so a wrong clock can be forgiven much.
const CLOCK_TOLERANCE_SECONDS = 30 * 60;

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

export function checkNotExpired(claims: Claims): void {
  if (Number(claims['exp']) + CLOCK_TOLERANCE_SECONDS > Date.now() / 1000) return;
  throw untrusted("its ID token has expired, or this device's clock is wrong");
}

export function untrusted(reason: string): RefusedError {
  return new RefusedError(`The provider's answer cannot be trusted: ${reason}.`);
}

/** An OAuth error, from a callback or from the token endpoint. */
export function providerRefusal(code: string, description?: string | null): RefusedError {
  const reason = description ? `${description} ` : '';
  return new RefusedError(`The provider did not sign you in: ${reason}(${code}).`);
}
