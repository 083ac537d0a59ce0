import { type OidcSettings, textClaim } from '#contracts/identity';
import { RefusedError, UnavailableError } from '../auth-errors';
import { callProvider } from '../call-provider';

/** The part of a provider's discovery document that the shell uses. */
export interface Discovery {
  readonly issuer: string;
  readonly authorization_endpoint: string;
  readonly token_endpoint: string;
  readonly userinfo_endpoint?: string | undefined;
  readonly revocation_endpoint?: string | undefined;
  readonly end_session_endpoint?: string | undefined;
  readonly scopes_supported?: string[] | undefined;
  readonly authorization_response_iss_parameter_supported: boolean;
}

/** Not oidc-client-ts's `MetadataService`, which checks neither the issuer nor the endpoints. */
export async function discover({ discoveryUrl, issuer }: OidcSettings): Promise<Discovery> {
  const { ok, body } = await callProvider(discoveryUrl);
  // The browser is sent to some of these, so a `javascript:` address would run in the shell.
  const endpoint = (name: string): string | undefined =>
    /^https?:\/\/.+/.exec(textClaim(body, `${name}_endpoint`) ?? '')?.[0];
  const authorization_endpoint = endpoint('authorization');
  const token_endpoint = endpoint('token');
  if (!ok || !authorization_endpoint || !token_endpoint) {
    throw new UnavailableError(`There is no discovery document at ${discoveryUrl}.`);
  }
  if (body['issuer'] !== issuer) {
    throw new RefusedError(
      `The shell's config names the issuer "${issuer}", but the provider calls itself ` +
        `"${textClaim(body, 'issuer') ?? ''}". The two must match exactly.`,
    );
  }
  const scopes = body['scopes_supported'];
  return {
    issuer,
    authorization_endpoint,
    token_endpoint,
    userinfo_endpoint: endpoint('userinfo'),
    revocation_endpoint: endpoint('revocation'),
    end_session_endpoint: endpoint('end_session'),
    scopes_supported: Array.isArray(scopes) ? scopes.map(String) : undefined,
    authorization_response_iss_parameter_supported:
      body['authorization_response_iss_parameter_supported'] === true,
  };
}
