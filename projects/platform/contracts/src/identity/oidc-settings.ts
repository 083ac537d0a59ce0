import type { OidcConfig } from './auth-config.ts';
import { NO_PRESET, type Preset, PRESETS } from './presets.ts';

/** The shell's own pages that a provider sends the browser back to, relative to its base URL. */
export const CALLBACK_PATH = 'auth/callback';
export const SIGNED_OUT_PATH = 'auth/signed-out';

/** An OIDC config with its preset and defaults applied. */
export interface OidcSettings {
  /** What `iss` must equal, letter for letter. */
  readonly issuer: string;
  readonly discoveryUrl: string;
  readonly clientId: string;
  readonly scope: string;
  readonly resource: string | undefined;
  readonly authorizeParams: Readonly<Record<string, string>>;
  /** An access token is for the API if its claim `audienceClaim` holds `audience`. */
  readonly audience: string;
  readonly audienceClaim: Preset['audienceClaim'];
  readonly subjectClaim: string;
  /** Entra ID needs `scope` in a refresh and takes one `prompt`, with or without its preset. */
  readonly isEntra: boolean;
  readonly logout: Preset['logout'];
  readonly longSignOut: Preset['longSignOut'];
  readonly redirectUri: string;
  readonly postLogoutRedirectUri: string;
}

export function presetOf(config: OidcConfig): Preset {
  return config.preset ? PRESETS[config.preset] : NO_PRESET;
}

/** @param baseUrl The shell's base URL, ending in a slash. */
export function oidcSettings(config: OidcConfig, baseUrl: string): OidcSettings {
  const preset = presetOf(config);
  const { clientId, audience, resource } = config;
  // Parsing an absolute issuer would add a slash to it, and the comparison is exact.
  const issuer = URL.canParse(config.issuer) ? config.issuer : new URL(config.issuer, baseUrl).href;
  const scopes = config.scopes ?? preset.scopes;
  return {
    issuer,
    discoveryUrl: `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`,
    clientId,
    scope: scopes.join(' '),
    resource,
    authorizeParams: {
      ...(preset.sendsAudience && audience !== undefined && { audience }),
      ...config.authorizeParams,
    },
    audience: audience ?? resource ?? preset.audience ?? clientId,
    audienceClaim: preset.audienceClaim,
    subjectClaim: config.subjectClaim ?? preset.subjectClaim,
    isEntra: config.preset ? config.preset === 'entra' : looksLikeEntra(issuer, scopes),
    logout: preset.logout,
    longSignOut: config.longSignOut ?? preset.longSignOut,
    redirectUri: new URL(CALLBACK_PATH, baseUrl).href,
    postLogoutRedirectUri: new URL(SIGNED_OUT_PATH, baseUrl).href,
  };
}

function looksLikeEntra(issuer: string, scopes: readonly string[]): boolean {
  return (
    /^login\.microsoftonline\.(com|us)$|\.ciamlogin\.com$/.test(new URL(issuer).hostname) ||
    scopes.some((scope) => scope.startsWith('api://') || scope.endsWith('/.default'))
  );
}

/**
 * The scope to ask for. GitLab and Google refuse `offline_access`, so a config that chose no scopes
 * goes without it where discovery lists the other defaults and not that one.
 * @param supported Discovery's `scopes_supported`.
 */
export function scopeToRequest(config: OidcConfig, supported: unknown): string {
  const scopes = config.scopes ?? presetOf(config).scopes;
  const others = scopes.filter((scope) => scope !== 'offline_access');
  const isRefused =
    !config.scopes &&
    !config.preset &&
    Array.isArray(supported) &&
    others.every((scope) => supported.includes(scope)) &&
    !supported.includes('offline_access');
  return (isRefused ? others : scopes).join(' ');
}
