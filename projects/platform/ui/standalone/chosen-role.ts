import { StandaloneOptions } from './standalone-options';

const KEY = 'lemonmart.standalone-role';

/** What each role grants. Where none is given, one role holds all that the manifest asks for. */
export function permissionsOf({
  manifest,
  permissions,
}: StandaloneOptions): Readonly<Record<string, readonly string[]>> {
  const asked = [manifest, ...(manifest.nav ?? [])].flatMap(
    (rule) => rule.requiredPermissions ?? [],
  );
  const role = manifest.requiredRoles?.find((name) => name !== '*') ?? 'admin';
  return permissions ?? (asked.length > 0 ? { [role]: asked } : {});
}

/** The roles that the switcher offers, those that open the remote first. */
export function rolesOf(options: StandaloneOptions): string[] {
  const { requiredRoles = [], requiredPermissions = [], nav = [] } = options.manifest;
  const table = permissionsOf(options);
  const granting = Object.keys(table).filter((role) =>
    table[role]?.some((name) => requiredPermissions.includes(name)),
  );
  const ofItems = nav.flatMap((item) => item.requiredRoles ?? []);
  const all = new Set([...requiredRoles, ...granting, ...ofItems, ...Object.keys(table)]);
  return [...all].filter((role) => role !== '*');
}

/** The role that this tab plays. Empty for none. */
export function chosenRole(options: StandaloneOptions): string {
  return sessionStorage.getItem(KEY) ?? rolesOf(options)[0] ?? '';
}

/** Another role is another user, and as in the shell, another user gets a fresh page. */
export function chooseRole(role: string): void {
  sessionStorage.setItem(KEY, role);
  location.reload();
}
