import { Location } from '@angular/common';
import { effect, inject, Service, untracked } from '@angular/core';
import { ActivatedRouteSnapshot, Route, Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';

/** Asks the router again for the URL in the address bar. A screen that still matches stays as it is. */
@Service()
export class Reopen {
  readonly #router = inject(Router);
  readonly #location = inject(Location);

  async now(): Promise<void> {
    // The router skips the guards of a route that stays open, unless the route says otherwise.
    const guarded = guardedRoutes(this.#router.routerState.snapshot.root);
    const modes = guarded.map((route) => route.runGuardsAndResolvers);
    for (const route of guarded) route.runGuardsAndResolvers = 'always';
    try {
      await this.#router.navigateByUrl(this.#location.path(true), {
        onSameUrlNavigation: 'reload',
        replaceUrl: true,
        state: this.#router.lastSuccessfulNavigation()?.extras.state,
      });
    } finally {
      guarded.forEach((route, index) => (route.runGuardsAndResolvers = modes[index]));
    }
  }
}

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

function guardedRoutes(snapshot: ActivatedRouteSnapshot): Route[] {
  const { routeConfig: route, parent, children } = snapshot;
  const guarded = route?.canActivate ?? parent?.routeConfig?.canActivateChild;
  const own = route && guarded && route.runGuardsAndResolvers !== 'always' ? [route] : [];
  return [...own, ...children.flatMap(guardedRoutes)];
}
