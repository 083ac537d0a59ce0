import { DestroyRef, inject, InjectionToken } from '@angular/core';
import type { SignOutCheck } from './host';

export const ɵSIGN_OUT_CHECKS = new InjectionToken('SIGN_OUT_CHECKS', {
  factory: () => new Set<SignOutCheck>(),
});

/**
 * Asks to be consulted before the user signs out, for as long as the calling component or service
 * lives. The user sees the warning and decides. An idle or forced sign-out asks nobody.
 */
export function beforeSignOut(check: SignOutCheck): void {
  const checks = inject(ɵSIGN_OUT_CHECKS);
  // Two callers may pass one function, and each ends in its own time.
  const own: SignOutCheck = () => check();
  checks.add(own);
  inject(DestroyRef).onDestroy(() => checks.delete(own));
}
