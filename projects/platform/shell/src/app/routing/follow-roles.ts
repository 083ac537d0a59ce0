import { effect, inject, untracked } from '@angular/core';
import { Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { Reopen } from './reopen';

/** Checks the open route again whenever a new token brings other roles. */
export function followRoles(): void {
  const [auth, router, reopen] = [inject(AuthService), inject(Router), inject(Reopen)];
  let checked: string | undefined;

  effect(() => {
    if (auth.status() !== 'signed-in') return;
    const held = JSON.stringify([auth.roles(), auth.permissions()]);
    checked ??= held;
    // A navigation under way is the user's own. This runs again when it has ended.
    if (held === checked || router.currentNavigation()) return;
    checked = held;
    untracked(() => void reopen.now());
  });
}
