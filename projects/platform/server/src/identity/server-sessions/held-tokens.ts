import type { SignInFacts, Tokens } from '#contracts/identity';

/** A sign-in's tokens, and what they say. It is stored encrypted. */
export interface HeldTokens extends SignInFacts, Tokens {
  /** Of the access token, by this server's clock. */
  readonly expiresAt: number;
}

/** Whether the access token will still be good when a request that leaves now arrives. */
export function isUsable({ expiresAt, lifetimeSeconds, refreshToken }: HeldTokens): boolean {
  // At least the second that a token's `exp` is rounded by.
  const margin = refreshToken ? Math.min(Math.max(lifetimeSeconds / 10, 1), 10) : 0;
  return Date.now() < expiresAt - margin * 1000;
}
