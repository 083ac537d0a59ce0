export const CLIENT_ID = 'lemonmart.shell';

/** How one provider's documentation says that it differs from the next. */
export interface Shape {
  /** What follows the origin in the issuer. */
  path: string;
  /** The `auth` section, but for the provider, the issuer and the client. */
  auth: object;
  /** Its access token's claims, given what the authorization request asked for. */
  accessToken(roles: string[], asked: URLSearchParams): object;
  /** Whether it gives a refresh token without being asked for `offline_access`. */
  alwaysRenews?: boolean;
  /** Where it signs out and what it calls the way back, if it lists no endpoint. */
  logout?: { path: string; returnParam: string };
  /** Whether its endpoints are on another origin than its issuer. */
  endpointsApart?: boolean;
  /** Whether the roles are in userinfo and introspection, behind an opaque token. */
  opaque?: boolean;
  /** Its ID token's claims, beside the profile. */
  idToken?: object;
  /** Whether it refuses a refresh with no `scope`. */
  refreshNeedsScope?: boolean;
  /** Whether sign-out ends the tokens, and revoking them first leaves a brokered provider signed in. */
  brokers?: boolean;
  /** Whether sign-out fails without the ID token. */
  logoutNeedsIdToken?: boolean;
}

const GROUP_IDS: Record<string, string> = {
  clerk: '11111111-1111-4111-8111-111111111111',
  manager: '22222222-2222-4222-8222-222222222222',
};
/** More than a URL of 8 KB can hold. */
const MANY_GROUPS = Array.from({ length: 300 }, () => crypto.randomUUID());
const API = 'https://api.example.com';

export const SHAPES: Record<string, Shape> = {
  Keycloak: {
    path: '/realms/shop',
    auth: { preset: 'keycloak', audience: 'lemonmart-api' },
    alwaysRenews: true,
    brokers: true,
    accessToken: (roles) => ({
      aud: ['lemonmart-api', 'account'],
      realm_access: { roles: ['default-roles-shop', ...roles.filter((role) => role === 'clerk')] },
      resource_access: {
        [CLIENT_ID]: { roles: roles.filter((role) => role !== 'clerk') },
        'another-client': { roles: ['manager'] },
      },
    }),
  },
  Auth0: {
    path: '/',
    auth: { preset: 'auth0', audience: API, roles: { claim: `${API}/roles` } },
    logout: { path: '/v2/logout', returnParam: 'returnTo' },
    accessToken: (roles, asked) => ({ aud: [asked.get('audience')], [`${API}/roles`]: roles }),
  },
  'Entra ID': {
    path: '/tenant/v2.0',
    auth: {
      preset: 'entra',
      audience: 'api-client-id',
      scopes: ['openid', 'profile', 'email', 'offline_access', 'api://api-client-id/use'],
      roles: {
        claim: 'groups',
        map: Object.fromEntries(Object.entries(GROUP_IDS).map(([role, id]) => [id, role])),
      },
    },
    refreshNeedsScope: true,
    idToken: { oid: 'object-id' },
    accessToken: (roles, asked) => ({
      aud: /api:\/\/(.+)\//.exec(asked.get('scope')!)?.[1],
      // The subject is pairwise: the API and the shell see different ones.
      sub: 'subject-for-the-api',
      oid: 'object-id',
      scp: 'use',
      groups: roles.map((role) => GROUP_IDS[role]),
    }),
  },
  Okta: {
    path: '/oauth2/default',
    auth: { preset: 'okta' },
    idToken: { groups: MANY_GROUPS },
    logoutNeedsIdToken: true,
    accessToken: (roles) => ({
      aud: 'api://default',
      sub: 'outsider@example.com',
      uid: 'outsider',
      groups: ['Everyone', ...MANY_GROUPS, ...roles],
    }),
  },
  Cognito: {
    path: '/eu-west-1_pool',
    auth: { preset: 'cognito' },
    alwaysRenews: true,
    endpointsApart: true,
    logout: { path: '/logout', returnParam: 'logout_uri' },
    accessToken: (roles) => ({
      client_id: CLIENT_ID,
      token_use: 'access',
      'cognito:groups': roles,
    }),
  },
  Zitadel: {
    path: '',
    auth: { preset: 'zitadel' },
    accessToken: (roles) => ({
      aud: [CLIENT_ID, 'project-id'],
      'urn:zitadel:iam:org:project:roles': Object.fromEntries(
        roles.map((role) => [role, { 'organization-id': 'shop.example.com' }]),
      ),
    }),
  },
  Authentik: {
    path: '/application/o/lemonmart/',
    auth: { preset: 'authentik' },
    idToken: { groups: MANY_GROUPS },
    accessToken: (roles) => ({ aud: CLIENT_ID, groups: roles }),
  },
  Dex: {
    path: '/dex',
    auth: { preset: 'dex' },
    accessToken: (roles, asked) => ({
      aud: CLIENT_ID,
      at_hash: 'of-a-random-value',
      nonce: asked.get('nonce'),
      groups: asked.get('scope')!.includes('groups') ? roles : undefined,
    }),
  },
  'a provider with opaque tokens, a resource and one role as a string': {
    path: '',
    auth: { resource: API, roles: { from: 'userinfo', claim: 'shop.role' } },
    opaque: true,
    accessToken: ([role], asked) => ({ aud: asked.get('resource'), shop: { role } }),
  },
};
