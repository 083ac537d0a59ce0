/** The permissions that each role grants. */
export type PermissionTable<P extends string = string> = Readonly<Record<string, readonly P[]>>;

/** Everything that the roles grant together. A role that the table lacks grants nothing. */
export function permissionsFor<P extends string>(
  roles: readonly string[],
  table: PermissionTable<P>,
): P[] {
  // Roles come from a provider, so one may well be called "constructor".
  const granted = roles.flatMap((role) => (Object.hasOwn(table, role) ? (table[role] ?? []) : []));
  return [...new Set(granted)];
}
