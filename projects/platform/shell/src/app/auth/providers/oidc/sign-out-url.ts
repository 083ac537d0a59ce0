import type { OidcSettings } from '#contracts/identity';
import type { Discovery } from './discovery';

/** The provider's page that ends its own session and sends the browser back, if it has one. */
export function signOutUrl(
  { logout, clientId, postLogoutRedirectUri }: OidcSettings,
  discovery: Discovery,
  idToken: string | undefined,
): string | undefined {
  const build = (address: string, params: Record<string, string>): string => {
    const url = new URL(address, discovery.authorization_endpoint);
    for (const [name, value] of Object.entries(params)) url.searchParams.set(name, value);
    url.searchParams.set('client_id', clientId);
    return url.href;
  };

  if (logout === 'cognito') return build('/logout', { logout_uri: postLogoutRedirectUri });
  if (discovery.end_session_endpoint) {
    return build(discovery.end_session_endpoint, {
      ...(idToken && { id_token_hint: idToken }),
      post_logout_redirect_uri: postLogoutRedirectUri,
      // Optional, and nothing here reads it. But without it Glewlwyd does not send the browser back.
      state: crypto.randomUUID(),
    });
  }
  // Older Auth0 tenants list no endpoint, and have this one.
  return logout === 'auth0' ? build('/v2/logout', { returnTo: postLogoutRedirectUri }) : undefined;
}
