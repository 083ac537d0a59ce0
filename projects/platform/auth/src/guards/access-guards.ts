import { inject } from '@angular/core';
import { type GuardResult, RedirectCommand, Router } from '@angular/router';
import { AUTH_LOG } from '../state/auth-log';
import { AuthService } from '../state/auth-service';
import type { PermissionName, RoleName } from '../state/auth-state';
import type { Requirement } from '../state/requirement';
import { askedUrl, currentNavigation } from './asked-url';

/** The host's page for a user who is signed in and may not open what they asked for. */
export const NO_ACCESS_URL = '/no-access';

/** Fits `canMatch`, `canActivate` and `canActivateChild` alike. */
export type AccessGuard = () => Promise<GuardResult>;

export interface GuardOptions {
  /**
   * What a refused user gets: the "no access" page, or with `'skip'` in `canMatch`, the next route
   * that matches. That lets one URL show a different component to each role.
   */
  readonly otherwise?: 'no-access' | 'skip';
}

/** Admits anyone who is signed in, and sends everyone else to sign in. */
export const signedInGuard: AccessGuard = () => decide(() => true, {});

/** Admits a user who holds the roles. */
export function roleGuard(
  required: Requirement<RoleName>,
  options: GuardOptions = {},
): AccessGuard {
  return () => decide((auth) => auth.hasRole(required), options);
}

/** Admits a user who holds the permissions. */
export function permissionGuard(
  required: Requirement<PermissionName>,
  options: GuardOptions = {},
): AccessGuard {
  return () => decide((auth) => auth.can(required), options);
}

async function decide(
  admits: (auth: AuthService) => boolean,
  { otherwise }: GuardOptions,
): Promise<GuardResult> {
  const auth = inject(AuthService);
  const router = inject(Router);
  const log = inject(AUTH_LOG);
  const url = askedUrl(router);
  const navigation = currentNavigation(router);

  await auth.whenRestored();
  if (!auth.user()) {
    // A navigation that was overtaken while it waited must not start a sign-in.
    if (currentNavigation(router)?.id === navigation?.id) await auth.signIn({ returnUrl: url });
    return false;
  }
  if (admits(auth)) return true;
  if (otherwise === 'skip') return false;
  log(`A guard refused a user whose roles are: ${auth.roles().join(', ') || 'none'}.`);
  // The address stays, so that a reload works once the role has been granted.
  return new RedirectCommand(router.parseUrl(NO_ACCESS_URL), { browserUrl: url });
}
