import type { Claims } from '#contracts/identity';

/** Gives a token's claims. @throws TokenRefused or ProviderUnavailable */
export type Verify = (token: string) => Promise<Claims>;

/** What the API needs of an outside provider, whichever kind it is. */
export interface TokenVerifier {
  /** With the subject, the key of a person. */
  readonly issuer: string;
  readonly subjectClaim: string;
  readonly verify: Verify;
  /** Asks the provider about the holder of a verified token. */
  readonly userinfo?: ((token: string, claims: Claims) => Promise<unknown>) | undefined;
}

/** The token is not good. The message says why, for `lemonmart doctor`, and holds no token. */
export class TokenRefused extends Error {
  override readonly name = 'TokenRefused';
}

/** Whether the token is good cannot be told, because of the provider or of how it is set up. */
export class ProviderUnavailable extends Error {
  override readonly name = 'ProviderUnavailable';
  /** The HTTP status, when the provider answered. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}
