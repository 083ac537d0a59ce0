/** Roles as they read in a sentence or a table: `Admin, Editor`. */
export function roleNames(roles: readonly string[]): string {
  return (
    roles
      .map((role) => role.replace(/^\p{Ll}(?=\p{Ll}*$)/u, (first) => first.toUpperCase()))
      .join(', ') || 'No role'
  );
}
