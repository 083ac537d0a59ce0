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
  readonly logout: Preset['logout'];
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
  return {
    issuer,
    discoveryUrl: `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`,
    clientId,
    scope: (config.scopes ?? preset.scopes).join(' '),
    resource,
    authorizeParams: {
      ...(preset.sendsAudience && audience !== undefined && { audience }),
      ...config.authorizeParams,
    },
    audience: audience ?? resource ?? preset.audience ?? clientId,
    audienceClaim: preset.audienceClaim,
    logout: preset.logout,
    redirectUri: new URL(CALLBACK_PATH, baseUrl).href,
    postLogoutRedirectUri: new URL(SIGNED_OUT_PATH, baseUrl).href,
  };
}
