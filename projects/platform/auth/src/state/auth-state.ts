/**
 * Add `role` and `permission` to this interface, and a mistyped name no longer compiles:
 *
 * ```ts
 * declare module '@lemonmart/auth' {
 *   interface AuthNames { role: 'admin' | 'editor' }
 * }
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface AuthNames {}

/** A role, or `'*'` for anyone who is signed in. */
export type RoleName = AuthNames extends { role: infer Name extends string } ? Name | '*' : string;

export type PermissionName = AuthNames extends { permission: infer Name extends string }
  ? Name
  : string;

/**
 * While `expired`, the provider has ended the sign-in and the user is being asked to sign in again.
 * The user and their roles stay as they were, so that the open screen keeps its work.
 */
export type AuthStatus = 'restoring' | 'signed-out' | 'signed-in' | 'expired';

export interface AuthUser {
  /** The provider's subject identifier. Unlike an email, it never changes. */
  readonly id: string;
  /** The subject of their access tokens, where that is not `id`, as with Entra ID's `oid`. */
  readonly apiSubject?: string | undefined;
  readonly name: string;
  readonly email?: string | undefined;
  readonly picture?: string | undefined;
}

export interface AuthState {
  readonly status: AuthStatus;
  readonly user: AuthUser | null;
  readonly roles: readonly string[];
  readonly permissions: readonly string[];
}

/** Something that happened to a user's sign-in, in this tab or another. */
export interface AuthEvent {
  readonly type: 'signed-in' | 'signed-out' | 'expired';
  readonly user: AuthUser;
}
