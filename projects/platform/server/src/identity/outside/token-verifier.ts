import type { Claims } from '#contracts/identity';

/** Gives a token's claims. @throws TokenRefused or ProviderUnavailable */
export type Verify = (token: string) => Promise<Claims>;

/** What the API needs of an outside provider, whichever kind it is. */
export interface TokenVerifier {
  /** With the subject, the key of a person. */
  readonly issuer: string;
  /** The first of these that a token has is its subject. */
  readonly subjectClaims: readonly [string, ...string[]];
  readonly verify: Verify;
  /** Asks the provider about the holder of a verified token. */
  readonly userinfo?: ((token: string, claims: Claims) => Promise<unknown>) | undefined;
}

/** The token is not good. The message says why, for the log and the doctor, and holds no token. */
export class TokenRefused extends Error {
  override readonly name = 'TokenRefused';
}

/** The token may once have been good. A new one most likely mends that. */
export class TokenExpired extends TokenRefused {}

/** Whether the token is good cannot be told, because of the provider or of how it is set up. */
export class ProviderUnavailable extends Error {
  override readonly name = 'ProviderUnavailable';
  /** The HTTP status, when the provider answered. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }

  /** Whether the provider may answer later, as opposed to not offering what was asked for. */
  get isOutage(): boolean {
    return this.status === undefined || this.status === 429 || this.status >= 500;
  }
}
