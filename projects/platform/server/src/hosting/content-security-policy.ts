import { connectOrigins } from '#contracts/identity';
import type { ShellConfig } from '#contracts/shell-config';

/** A developer's own dev server. Its socket is for live reload. */
const DEV_SERVERS = ['http://localhost:*', 'http://127.0.0.1:*'];
const DEV_SOCKETS = ['ws://localhost:*', 'ws://127.0.0.1:*'];

/** The shell page's policy: no inline script, no eval, and only the origins that the config names. */
export function contentSecurityPolicy(config: ShellConfig, styleNonce: string): string {
  const dev = config.allowRemoteOverrides;
  const remotes = ["'self'", ...originsOf(config.remoteOrigins), ...(dev ? DEV_SERVERS : [])];
  const directives = {
    'default-src': ["'none'"],
    'script-src': remotes,
    'style-src': [...remotes, `'nonce-${styleNonce}'`],
    'font-src': [...remotes, 'data:'],
    'media-src': remotes,
    // A user's picture is wherever their provider keeps it.
    'img-src': [...remotes, ...originsOf([config.brand.logo]), 'https:', 'data:', 'blob:'],
    'connect-src': [
      ...remotes,
      ...originsOf([...config.apiUrls, config.profileUrl]),
      ...connectOrigins(config.auth),
      ...(dev ? DEV_SOCKETS : []),
    ],
    'base-uri': ["'self'"],
    'form-action': ["'self'"],
    'frame-ancestors': ["'none'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${[...new Set(sources)].join(' ')}`)
    .join('; ');
}

/** A relative address is on the shell's own origin, which every directive has already. */
function originsOf(addresses: readonly (string | undefined)[]): string[] {
  return addresses.flatMap((address = '') => URL.parse(address)?.origin ?? []);
}
