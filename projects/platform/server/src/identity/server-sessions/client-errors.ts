import {
  AuthorizationResponseError,
  ClientError,
  ResponseBodyError,
  WWWAuthenticateChallengeError,
} from 'openid-client';
import { classifyTokenError, describeSignInError, parseClaims } from '#contracts/identity';
import { ProviderUnavailable } from '../outside/token-verifier.ts';

/** The provider said no. The message is for the user, and the log. */
export class SignInRefused extends Error {
  override readonly name = 'SignInRefused';
}

const FAILED_CHECKS = [
  'OAUTH_INVALID_RESPONSE',
  'OAUTH_JWT_CLAIM_COMPARISON_FAILED',
  'OAUTH_JWT_TIMESTAMP_CHECK_FAILED',
];

/**
 * Sorts the library's error. A failed check is no refusal, as a wrong clock here would end everybody's
 * sign-in. The result has no `cause`, as that can hold the provider's tokens.
 */
export async function explainClientError(
  error: unknown,
  scope: string,
): Promise<SignInRefused | ProviderUnavailable> {
  if (error instanceof SignInRefused || error instanceof ProviderUnavailable) return error;
  if (error instanceof AuthorizationResponseError)
    return new SignInRefused(describeSignInError(error.error, error.error_description, scope));
  if (error instanceof ResponseBodyError) return explainAnswer(error.status, error.cause);
  const { message, cause } = error as Error;
  // The library leaves the body unread when it is not OAuth's, or has a challenge as GitLab's all do.
  const response = error instanceof WWWAuthenticateChallengeError ? error.response : cause;
  if (response instanceof Response && !response.ok) {
    const text = await response.text().catch(() => '');
    return explainAnswer(response.status, parseClaims(text) ?? text);
  }
  // A JSON parser's message quotes its input.
  const detail =
    cause instanceof Error && !(cause instanceof SyntaxError) ? cause.message : message;
  const failedCheck = error instanceof ClientError && FAILED_CHECKS.includes(error.code ?? '');
  return new ProviderUnavailable(
    failedCheck
      ? `Its answer cannot be trusted: ${detail}.`
      : `It gave no usable answer (${detail}).`,
  );
}

function explainAnswer(status: number, body: unknown): SignInRefused | ProviderUnavailable {
  const { isFinal, reason } = classifyTokenError(status, body);
  return isFinal ? new SignInRefused(reason) : new ProviderUnavailable(reason, status);
}
