import type { AuthConfigInput } from '#contracts/identity';
import type { ServerSettings } from '../core/public-api.ts';
import { audienceOf, CLIENT_ID, issuerOf } from './built-in/addresses.ts';

/** The `auth` section for browsers. To the shell, the built-in provider is one more OIDC provider. */
export function shellAuth(settings: ServerSettings): AuthConfigInput {
  const { auth } = settings;
  if (auth.provider !== 'built-in') return auth;
  return {
    provider: 'oidc',
    issuer: issuerOf(settings),
    clientId: CLIENT_ID,
    scopes: ['openid', 'profile', 'email'],
    audience: audienceOf(settings),
    storage: auth.storage,
    idleSignOut: auth.idleSignOut,
    debug: auth.debug,
  };
}
