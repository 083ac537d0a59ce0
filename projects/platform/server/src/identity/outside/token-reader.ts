import type { Claims } from '#contracts/identity';
import type { Verify } from './verify-jwt.ts';

/** What the API needs of an outside provider, whichever kind it is. */
export interface TokenReader {
  /** With the subject, the key of a person. */
  readonly issuer: string;
  readonly subjectClaim: string;
  readonly verify: Verify;
  /** Asks the provider about the holder of a verified token. */
  readonly userinfo?: ((token: string, claims: Claims) => Promise<unknown>) | undefined;
}
