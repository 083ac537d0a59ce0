import { createLocalJWKSet, decodeJwt, decodeProtectedHeader, errors, jwtVerify } from 'jose';
import type { JSONWebKeySet, JWTVerifyGetKey, JWTVerifyOptions, KeyInput } from 'jose';
import type { Claims } from '#contracts/identity';
import { askForJson } from './ask-provider.ts';
import { ProviderUnavailable, TokenExpired, TokenRefused } from './token-verifier.ts';
import type { Verify } from './token-verifier.ts';
import { CachedDocument } from './caches.ts';

export const SECRET_ALGORITHMS = ['HS256', 'HS384', 'HS512'];

export const PUBLIC_KEY_ALGORITHMS = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  'EdDSA',
  'Ed25519',
];

/** The provider's clock is not this server's. */
const CLOCK_TOLERANCE_SECONDS = 5;

export type Expected = Pick<JWTVerifyOptions, 'issuer' | 'audience' | 'requiredClaims'> & {
  algorithms: string[];
};

export function jwtOptions(expected: Partial<Expected>): JWTVerifyOptions {
  return { requiredClaims: ['exp'], ...expected, clockTolerance: CLOCK_TOLERANCE_SECONDS };
}

/** The algorithm that a token names, or undefined when it is not a JWT. */
export function algorithmOf(token: string): string | undefined {
  try {
    decodeJwt(token);
    return decodeProtectedHeader(token).alg;
  } catch {
    return undefined;
  }
}

export function verifyWithKey(key: KeyInput, expected: Expected): Verify {
  return async (token) => {
    try {
      return (await jwtVerify(token, key, jwtOptions(expected))).payload;
    } catch (error) {
      throw refusalFor(error, token, expected);
    }
  };
}

export type KeySet = CachedDocument<JWTVerifyGetKey>;

/** A provider's published keys, which are fetched at first use. */
export function keySetAt(place: string | (() => Promise<string>)): KeySet {
  return new CachedDocument<JWTVerifyGetKey>(async () => {
    const url = typeof place === 'string' ? place : await place();
    const set = await askForJson(url);
    if (Array.isArray(set['keys'])) return createLocalJWKSet(set as unknown as JSONWebKeySet);
    throw new ProviderUnavailable(`${url} is not a key set.`);
  });
}

/** Verifies against a published key set, and follows its rotation. */
export function verifyWithKeySet(keys: KeySet, expected: Expected): Verify {
  const options = jwtOptions(expected);

  async function verify(token: string): Promise<Claims> {
    try {
      // The keys are asked for last, so that what is plainly no token needs no provider.
      return await verifyWithAny(token, async (...seen) => (await keys.get())(...seen), options);
    } catch (error) {
      const unknownKey = error instanceof errors.JWKSNoMatchingKey;
      if (!unknownKey && !(error instanceof errors.JWSSignatureVerificationFailed)) throw error;
      // Some providers rotate a key and keep its id, so a bad signature earns a second look too.
      const fresh = await keys.reload().catch((outage: unknown) => {
        throw unknownKey ? outage : error;
      });
      return verifyWithAny(token, fresh, options);
    }
  }

  return (token) =>
    verify(token).catch((error: unknown) => {
      throw error instanceof ProviderUnavailable ? error : refusalFor(error, token, expected);
    });
}

/** A token that names no key is tried with each one that could have signed it. */
async function verifyWithAny(
  token: string,
  keys: JWTVerifyGetKey,
  options: JWTVerifyOptions,
): Promise<Claims> {
  try {
    return (await jwtVerify(token, keys, options)).payload;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    for await (const key of error) {
      try {
        return (await jwtVerify(token, key, options)).payload;
      } catch (miss) {
        if (!(miss instanceof errors.JWSSignatureVerificationFailed)) throw miss;
      }
    }
    throw new errors.JWSSignatureVerificationFailed();
  }
}

/** Puts the library's refusal in plain words. */
export function refusalFor(error: unknown, token: string, expected: Expected): TokenRefused {
  const algorithm = algorithmOf(token);
  if (algorithm === undefined) return new TokenRefused('It is not a JWT.');
  if (!expected.algorithms.includes(algorithm)) {
    const allowed = expected.algorithms.join(', ');
    return new TokenRefused(
      `Its algorithm is ${quote(algorithm)}, and not one of ${allowed}. Have the provider sign with one of those.`,
    );
  }
  if (error instanceof errors.JWTExpired) return new TokenExpired('It has expired.');
  if (!(error instanceof errors.JWTClaimValidationFailed)) {
    return new TokenRefused(
      'Its signature does not match any key that the API has. Check "auth.issuer", "auth.audience" and "verify".',
    );
  }
  const { claim, payload } = error;
  const wanted =
    claim === 'iss' ? expected.issuer : claim === 'aud' ? expected.audience : undefined;
  return claimRefusal(claim, payload[claim], wanted);
}

const AUDIENCE_ADVICE =
  'Have the provider issue tokens for the API, or set "auth.audience" to what it issues.';

const ADVICE: Readonly<Record<string, string>> = {
  aud: AUDIENCE_ADVICE,
  client_id: AUDIENCE_ADVICE,
  iss: 'Have the provider issue tokens as "auth.issuer", or correct that setting.',
  nbf: "Check this server's clock.",
};

export function claimRefusal(claim: string, found: unknown, wanted?: unknown): TokenRefused {
  const is = found === undefined ? 'is missing' : `is ${quote(found)}`;
  const needs = wanted === undefined ? 'refuses that' : `needs ${quote(wanted)}`;
  return new TokenRefused(
    `Its "${claim}" ${is}, and the API ${needs}. ${ADVICE[claim] ?? ''}`.trim(),
  );
}

/** The caller chose the value, so the log gets a bounded part of it. */
function quote(value: unknown): string {
  return JSON.stringify(value).slice(0, 200);
}
