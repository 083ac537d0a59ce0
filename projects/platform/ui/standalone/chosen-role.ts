import { StandaloneOptions } from './standalone-options';

const KEY = 'lemonmart.standalone-role';

/** The roles that the switcher offers, the remote's own first. */
export function rolesOf({ manifest, permissions = {} }: StandaloneOptions): string[] {
  const ofItems = (manifest.nav ?? []).flatMap((item) => item.requiredRoles ?? []);
  const all = new Set([...manifest.requiredRoles, ...ofItems, ...Object.keys(permissions)]);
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
