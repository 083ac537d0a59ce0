// What a provider's errors mean, to the browser and to a server that holds its tokens.
import { textClaim } from './claims.ts';

/** OAuth's ways of saying "not now", which some providers send with a 400. */
const TEMPORARY_ERRORS = ['temporarily_unavailable', 'server_error', 'slow_down'];
const CLIENT_REFUSED =
  'It does not accept this client. Check "auth.clientId", and any "auth.clientSecret" and "auth.clientAuthMethod".';

export interface TokenError {
  /** Whether the provider has refused the code or the refresh token, which ends the sign-in. */
  readonly isFinal: boolean;
  /** For the user and the log. It leaves out the provider's description, which may quote the token. */
  readonly reason: string;
}

/**
 * Sorts a token endpoint's answer that is not a success. A wrong client, a redirect or a gateway's
 * page is not the user's doing, and must not end everybody's sign-in.
 * @param body Parsed, or as text if it is not JSON.
 */
export function classifyTokenError(status: number, body: unknown): TokenError {
  const error = textClaim(body, 'error');
  const isPage = typeof body === 'string' && body.trimStart().startsWith('<');
  if (refusesClient(status, body) || (status === 401 && !error && !isPage))
    return { isFinal: false, reason: CLIENT_REFUSED };
  const isFinal = error
    ? [400, 401, 403].includes(status) && !TEMPORARY_ERRORS.includes(error)
    : // Glewlwyd refuses a refresh token with a bare 400.
      status === 400 && !isPage;
  // It goes to the log, so it is named only if it is plainly one of OAuth's codes.
  const code = /^[a-z]+(_[a-z]+)+$/.exec(error ?? '')?.[0] ?? status;
  if (isFinal) return { isFinal, reason: `The provider refused the sign-in (${code}).` };
  // A browser is told of a redirect that it has not followed by status 0.
  const isRedirect = status === 0 || (status >= 300 && status < 400);
  return {
    isFinal,
    reason: isRedirect
      ? 'Its token endpoint redirects, and a token is not sent on.'
      : `It answered with error ${status}.`,
  };
}

/** Whether a token endpoint's error is about the client, and so says nothing of the code or token. */
export function refusesClient(status: number, body: unknown): boolean {
  const error = textClaim(body, 'error');
  return (
    error === 'invalid_client' ||
    // Keycloak's and Auth0's words for a wrong secret.
    error === 'unauthorized_client' ||
    (error === 'access_denied' && status === 401) ||
    demandsSecret(body)
  );
}

/** Google's code is a plain `invalid_request`, and only its description names the secret. */
export function demandsSecret(body: unknown): boolean {
  return (
    textClaim(body, 'error') === 'invalid_request' &&
    /client.secret/i.test(textClaim(body, 'error_description') ?? '')
  );
}

/** The sentence for an error with which a provider has answered a sign-in. */
export function describeSignInError(
  error: string,
  description: string | null | undefined,
  scope: string,
): string {
  // Cognito puts the code in the description.
  const reason = [error, description].includes('invalid_scope')
    ? `It refuses the scopes "${scope}". Allow them for this client, or set "auth.scopes".`
    : description;
  return `The provider did not sign you in: ${reason ? `${reason} ` : ''}(${error}).`;
}
