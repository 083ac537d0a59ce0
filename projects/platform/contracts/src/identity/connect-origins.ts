import type { AuthConfig } from './auth-config.ts';
import { firebaseEndpoints } from './firebase-endpoints.ts';

/** The origins, besides the shell's own, that signing in needs in the CSP's `connect-src`. */
export function connectOrigins(config: AuthConfig): string[] {
  const origins = addressesIn(config).flatMap((address) =>
    address !== undefined && URL.canParse(address) ? [new URL(address).origin] : [],
  );
  return [...new Set(origins)];
}

function addressesIn(config: AuthConfig): (string | undefined)[] {
  switch (config.provider) {
    case 'oidc':
      return [config.issuer, ...(config.endpointOrigins ?? [])];
    case 'custom':
      return [config.loginUrl, config.refreshUrl, config.userUrl, config.logoutUrl];
    case 'firebase': {
      const { accountsUrl, tokenUrl } = firebaseEndpoints(config);
      return [accountsUrl, tokenUrl];
    }
    case 'in-memory':
      return [];
  }
}
