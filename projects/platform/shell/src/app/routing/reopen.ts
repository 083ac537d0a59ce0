import { Location } from '@angular/common';
import { inject, Service } from '@angular/core';
import { ActivatedRouteSnapshot, Route, Router } from '@angular/router';
import { RemoteRoutes } from './remote-routes';

/** Asks the router again for the URL in the address bar. A screen that still matches stays as it is. */
@Service()
export class Reopen {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #remoteRoutes = inject(RemoteRoutes);

  async now(): Promise<void> {
    this.#remoteRoutes.mount();
    // The router skips the guards of a route that stays open, unless the route says otherwise.
    const guarded = guardedRoutes(this.#router.routerState.snapshot.root);
    const modes = guarded.map((route) => route.runGuardsAndResolvers);
    for (const route of guarded) route.runGuardsAndResolvers = 'always';
    try {
      await this.#router.navigateByUrl(this.#location.path(true), {
        onSameUrlNavigation: 'reload',
        replaceUrl: true,
      });
    } finally {
      guarded.forEach((route, index) => (route.runGuardsAndResolvers = modes[index]));
    }
  }
}

function guardedRoutes(snapshot: ActivatedRouteSnapshot): Route[] {
  const { routeConfig: route, parent, children } = snapshot;
  const guarded = route?.canActivate ?? parent?.routeConfig?.canActivateChild;
  const own = route && guarded && route.runGuardsAndResolvers !== 'always' ? [route] : [];
  return [...own, ...children.flatMap(guardedRoutes)];
}
