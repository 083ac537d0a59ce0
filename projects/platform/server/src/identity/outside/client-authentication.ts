import type { Claims } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';

export type ClientCredentials = Pick<ServerSettings['client'], 'clientSecret' | 'clientAuthMethod'>;

/** Adds the client's id, and its secret if it has one, to a request for or about a token. */
export function clientAuthentication(
  discovery: Claims,
  clientId: string,
  { clientSecret, clientAuthMethod = usualMethod(discovery) }: ClientCredentials,
): (body: URLSearchParams, headers: Headers) => void {
  return (body, headers) => {
    if (clientSecret !== undefined && clientAuthMethod === 'client_secret_basic') {
      // openid-client also encodes "-", "." and "_", which not every provider decodes.
      const pair = [clientId, clientSecret].map(encodeURIComponent).join(':');
      headers.set('authorization', `Basic ${btoa(pair)}`);
      return;
    }
    body.set('client_id', clientId);
    if (clientSecret !== undefined) body.set('client_secret', clientSecret);
  };
}

function usualMethod(discovery: Claims): ClientCredentials['clientAuthMethod'] {
  const listed = discovery['token_endpoint_auth_methods_supported'];
  const lacksBasic = Array.isArray(listed) && !listed.includes('client_secret_basic');
  return lacksBasic ? 'client_secret_post' : 'client_secret_basic';
}
