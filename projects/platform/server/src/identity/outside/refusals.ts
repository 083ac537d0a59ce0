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
