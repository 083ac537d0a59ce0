import type { AuthConfig } from './auth-config.ts';
import { claimAt, isClaims } from './claims.ts';
import { presetOf } from './oidc-settings.ts';

/** Where a config says that the roles are. */
export interface RoleSource {
  /** For a custom server, `userinfo` is its `userUrl`. */
  readonly from: 'access-token' | 'id-token' | 'userinfo';
  readonly claims: readonly string[];
  readonly map?: Readonly<Record<string, string | readonly string[]>> | undefined;
}

/** What one claim held, and the roles that each of its names gave. */
export interface RoleFinding {
  readonly claim: string;
  /** `elsewhere`: the provider left a pointer in its place, as Entra ID does past 200 groups. */
  readonly state: 'present' | 'absent' | 'elsewhere';
  readonly names: readonly { readonly name: string; readonly roles: readonly string[] }[];
}

export function roleSourceOf(config: AuthConfig): RoleSource {
  const roles: Partial<RoleSource> & { claim?: string | readonly string[] | undefined } =
    (config.provider === 'in-memory' ? undefined : config.roles) ?? {};
  const usual =
    config.provider === 'oidc'
      ? presetOf(config).roleClaims.map((path) => path.replace('{clientId}', () => config.clientId))
      : ['roles', 'role'];
  return {
    from: roles.from ?? 'access-token',
    claims: [roles.claim ?? usual].flat(),
    map: roles.map,
  };
}

/** The roles that the claims give. The browser and the API both ask here. */
export function readRoles(claims: unknown, source: RoleSource): string[] {
  const names = explainRoles(claims, source).flatMap((finding) => finding.names);
  return [...new Set(names.flatMap(({ roles }) => roles))];
}

/** The working behind `readRoles`, for telling a person why a token gives the roles it does. */
export function explainRoles(claims: unknown, source: RoleSource): RoleFinding[] {
  return source.claims.map((claim) => {
    const value = claimAt(claims, claim);
    const moved = claimAt(claims, `_claim_names.${claim}`) !== undefined;
    return {
      claim,
      state: value !== undefined ? 'present' : moved ? 'elsewhere' : 'absent',
      names: namesIn(value).map((name) => ({ name, roles: rolesFor(name, source.map) })),
    };
  });
}

function namesIn(value: unknown): string[] {
  return [value].flat().flatMap((item) => {
    if (typeof item === 'string') return item === '' ? [] : [item];
    if (!isClaims(item)) return [];
    // Keyed by role. `{ "admin": false }` takes a role away, so only a yes or details count.
    return Object.keys(item).filter((name) => item[name] === true || isClaims(item[name]));
  });
}

function rolesFor(name: string, map: RoleSource['map']): readonly string[] {
  if (!map) return [name];
  return Object.hasOwn(map, name) ? [map[name] ?? []].flat() : [];
}
