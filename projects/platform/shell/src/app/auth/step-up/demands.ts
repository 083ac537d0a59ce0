import type { StepUpDemand } from '@lemonmart/auth';
import { claimsOf, textClaim } from '#contracts/identity';
import type { Grant } from '../providers/identity-provider';

/** A scheme, or a parameter whose value is quoted or bare (RFC 9110, 11.2). */
const PART = /([\w!#$%&'*+.^`|~-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

/** What an RFC 9470 challenge demands. One that does not say is answered with a new sign-in. */
export function demandIn(header: string): StepUpDemand {
  const challenges: Map<string, string>[] = [];
  for (const [, name = '', quoted, bare] of header.matchAll(PART)) {
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value === undefined) challenges.push(new Map());
    else challenges.at(-1)?.set(name.toLowerCase(), value);
  }
  const asked = challenges.find((each) => each.get('error') === 'insufficient_user_authentication');
  const acrValues = asked?.get('acr_values')?.match(/\S+/g) ?? undefined;
  const seconds = asked?.get('max_age') ?? '';
  const maxAge = /^\d{1,9}$/.test(seconds) ? Number(seconds) : undefined;
  return { acrValues, maxAge: acrValues ? maxAge : (maxAge ?? 0) };
}

export function isSame(a: StepUpDemand, b: StepUpDemand): boolean {
  return a.maxAge === b.maxAge && a.acrValues?.join(' ') === b.acrValues?.join(' ');
}

/**
 * A sign-in whose tokens do not say when or how it was made meets no demand for that.
 * @param now In seconds, by the provider's clock.
 */
export function meets(grant: Grant, { maxAge, acrValues }: StepUpDemand, now: number): boolean {
  const claims = { ...claimsOf(grant.idToken), ...claimsOf(grant.accessToken) };
  const authTime = Number(claims['auth_time'] ?? grant.authTime);
  const acrs = [grant.acr, textClaim(claimsOf(grant.idToken), 'acr'), textClaim(claims, 'acr')];
  return (
    (maxAge === undefined || now - authTime < maxAge) &&
    (acrValues?.some((acr) => acrs.includes(acr)) ?? true)
  );
}
