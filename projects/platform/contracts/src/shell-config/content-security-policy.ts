import { apiUrlsOf, connectOrigins, formOrigins } from '../identity/public-api.ts';
import type { CspDirective } from './csp-sources.ts';
import { frameSources } from './frame-origins.ts';
import type { ShellConfig } from './shell-config.ts';
import { originsOf } from './web-address.ts';

/** A developer's own dev server. Its socket is for live reload. */
const DEV_SERVERS = ['http://localhost:*', 'http://127.0.0.1:*'];
const DEV_SOCKETS = ['ws://localhost:*', 'ws://127.0.0.1:*'];

/**
 * What a browser uses while a directive is left out. Naming the directive ends that, so it must
 * start with those sources, or an addition would take them away.
 */
const FALLBACKS: Partial<Record<CspDirective, CspDirective[]>> = {
  'script-src-elem': ['script-src'],
  'style-src-elem': ['style-src'],
  'style-src-attr': ['style-src'],
  'worker-src': ['child-src', 'script-src'],
  'child-src': ['default-src'],
  'frame-src': ['child-src', 'default-src'],
  'manifest-src': ['default-src'],
  'object-src': ['default-src'],
};

export interface PolicyOptions {
  /** The shell's address. */
  readonly baseUrl: string;
  readonly styleNonce: string;
  /** A `<meta>` element cannot carry `frame-ancestors`. */
  readonly delivery: 'header' | 'meta';
}

/** The shell page's policy: no inline script, no eval, and only the sources that the config names. */
export function contentSecurityPolicy(config: ShellConfig, options: PolicyOptions): string {
  const { csp: added = {} } = config;
  const own = ownDirectives(config, options);
  const names = new Set(Object.keys({ ...own, ...added }) as CspDirective[]);
  // Workers would fall back to it, and lose the scripts' hosts.
  if (added['child-src']) names.add('worker-src');
  if (options.delivery === 'meta') names.delete('frame-ancestors');

  return [...names]
    .map((name) => {
      const sources = [...(FALLBACKS[name] ?? []), name].flatMap((directive) => [
        ...(own[directive] ?? []),
        ...(added[directive] ?? []),
      ]);
      return `${name} ${sourceList(sources)}`;
    })
    .join('; ');
}

function ownDirectives(
  config: ShellConfig,
  { baseUrl, styleNonce }: PolicyOptions,
): Partial<Record<CspDirective, string[]>> {
  const { origin } = new URL(baseUrl);
  const others = (addresses: readonly (string | undefined)[]): string[] =>
    originsOf(addresses, baseUrl).filter((other) => other !== origin);
  const dev = config.allowRemoteOverrides;
  const remotes = ["'self'", ...others(config.remoteOrigins), ...(dev ? DEV_SERVERS : [])];
  const { logo, icon } = config.brand;
  const frames = [...frameSources(config), ...(dev ? DEV_SERVERS : [])];
  return {
    'default-src': [],
    // Firefox takes a frame's download for a navigation, which is then the shell's to allow.
    ...(frames.length > 0 && { 'frame-src': [...frames, 'blob:', 'data:'] }),
    'script-src': remotes,
    'style-src': [...remotes, `'nonce-${styleNonce}'`],
    'font-src': [...remotes, 'data:'],
    'media-src': remotes,
    // A user's picture is wherever their provider keeps it.
    'img-src': [...remotes, ...others([logo, icon]), 'https:', 'data:', 'blob:'],
    'connect-src': [
      ...remotes,
      ...others([...apiUrlsOf(config), config.profileUrl, ...connectOrigins(config.auth)]),
      ...others(apiUrlsOf(config)).map((api) => api.replace(/^http/, 'ws')),
      ...(dev ? DEV_SOCKETS : []),
    ],
    'base-uri': ["'self'"],
    'form-action': ["'self'", ...others(formOrigins(config.auth))],
    'frame-ancestors': [],
  };
}

function sourceList(sources: readonly string[]): string {
  // Browsers ignore 'unsafe-inline', which only styles may have, beside a nonce or a hash.
  const inline = sources.some((source) => source.toLowerCase() === "'unsafe-inline'");
  const kept = sources.filter((source) => !(inline && /^'(nonce|sha\d+)-/i.test(source)));
  return [...new Set(kept)].join(' ') || "'none'";
}
