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

/** The roles that grant a permission, in the table's order. */
export function rolesGranting(permission: string, table: PermissionTable): string[] {
  return Object.keys(table).filter((role) => table[role]?.includes(permission));
}

/** One table, in which each role grants all that it does in any of them. */
export function mergeTables(tables: readonly PermissionTable[]): Record<string, string[]> {
  const roles = new Set(tables.flatMap((table) => Object.keys(table)));
  const grants = (role: string): string[] => [
    ...new Set(tables.flatMap((table) => permissionsFor([role], table))),
  ];
  return Object.fromEntries([...roles].map((role) => [role, grants(role)]));
}
