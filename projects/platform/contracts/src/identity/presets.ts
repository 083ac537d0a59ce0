export const PRESET_NAMES = [
  'keycloak',
  'auth0',
  'entra',
  'okta',
  'cognito',
  'zitadel',
  'authentik',
] as const;

export type PresetName = (typeof PRESET_NAMES)[number];

/** What differs from one OIDC provider to the next. A config's own keys override it. */
export interface Preset {
  readonly scopes: readonly string[];
  /** `{clientId}` stands for the client's id. */
  readonly roleClaims: readonly string[];
  /** The access token's claim that says whom it is for. */
  readonly audienceClaim: 'aud' | 'client_id';
  /** What that claim holds when the config names no audience. By default, the client's id. */
  readonly audience?: string;
  /** Whether the authorization request names the audience, which is no part of the standard. */
  readonly sendsAudience: boolean;
  readonly logout: 'standard' | 'auth0' | 'cognito';
}

const IDENTITY_SCOPES = ['openid', 'profile', 'email'];
const OFFLINE_SCOPES = [...IDENTITY_SCOPES, 'offline_access'];

export const NO_PRESET: Preset = {
  scopes: OFFLINE_SCOPES,
  roleClaims: ['roles'],
  audienceClaim: 'aud',
  sendsAudience: true,
  logout: 'standard',
};

const STANDARD: Preset = { ...NO_PRESET, sendsAudience: false };

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  keycloak: {
    ...STANDARD,
    // Here `offline_access` asks for a token that outlives sign-out. Renewal works without it.
    scopes: IDENTITY_SCOPES,
    roleClaims: ['realm_access.roles', 'resource_access.{clientId}.roles'],
  },
  auth0: { ...STANDARD, roleClaims: ['permissions'], sendsAudience: true, logout: 'auth0' },
  entra: STANDARD,
  okta: { ...STANDARD, roleClaims: ['groups'], audience: 'api://default' },
  cognito: {
    ...STANDARD,
    // Cognito knows no `offline_access`, and issues a refresh token with every code.
    scopes: IDENTITY_SCOPES,
    roleClaims: ['cognito:groups'],
    audienceClaim: 'client_id',
    logout: 'cognito',
  },
  zitadel: { ...STANDARD, roleClaims: ['urn:zitadel:iam:org:project:roles'] },
  authentik: { ...STANDARD, roleClaims: ['groups'] },
};
