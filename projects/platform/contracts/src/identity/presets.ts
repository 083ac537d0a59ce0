export const PRESET_NAMES = [
  'keycloak',
  'auth0',
  'entra',
  'okta',
  'cognito',
  'zitadel',
  'authentik',
  'dex',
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
  /** The access token's claim that identifies a person for good. */
  readonly subjectClaim: string;
  readonly logout: 'standard' | 'auth0' | 'cognito' | 'keycloak';
  readonly longSignOut: 'without-id-token' | 'post';
}

const IDENTITY_SCOPES = ['openid', 'profile', 'email'];
const OFFLINE_SCOPES = [...IDENTITY_SCOPES, 'offline_access'];

export const NO_PRESET: Preset = {
  scopes: OFFLINE_SCOPES,
  roleClaims: ['roles'],
  audienceClaim: 'aud',
  sendsAudience: true,
  subjectClaim: 'sub',
  logout: 'standard',
  longSignOut: 'without-id-token',
};

const STANDARD: Preset = { ...NO_PRESET, sendsAudience: false };

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  keycloak: {
    ...STANDARD,
    // Here `offline_access` asks for a token that outlives sign-out. Renewal works without it.
    scopes: IDENTITY_SCOPES,
    roleClaims: ['realm_access.roles', 'resource_access.{clientId}.roles'],
    logout: 'keycloak',
  },
  auth0: { ...STANDARD, roleClaims: ['permissions'], sendsAudience: true, logout: 'auth0' },
  // `sub` differs between the app's registration and the API's.
  entra: { ...STANDARD, subjectClaim: 'oid' },
  okta: {
    ...STANDARD,
    roleClaims: ['groups'],
    audience: 'api://default',
    // An access token's `sub` is the login, which can change or pass to someone else.
    subjectClaim: 'uid',
    // Okta signs nobody out without their ID token.
    longSignOut: 'post',
  },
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
  dex: { ...STANDARD, scopes: [...OFFLINE_SCOPES, 'groups'], roleClaims: ['groups'] },
};
