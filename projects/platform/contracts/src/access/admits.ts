/** In a list of required roles, stands for anyone who is signed in. */
export const ANYONE_SIGNED_IN = '*';

/** Whether a signed-in user passes: any one required role admits, and an empty list admits nobody. */
export function admits(requiredRoles: readonly string[], roles: readonly string[]): boolean {
  return requiredRoles.some((role) => role === ANYONE_SIGNED_IN || roles.includes(role));
}
