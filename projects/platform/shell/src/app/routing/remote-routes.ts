import { effect, inject, Service } from '@angular/core';
import { Route, Router } from '@angular/router';
import { Remote } from '../remotes/remote';
import { RemoteDirectory } from '../remotes/remote-directory';
import { routeOf } from './remote-route';

/** Keeps a route for each known remote in front of the shell's own routes. */
@Service()
export class RemoteRoutes {
  readonly #router = inject(Router);
  readonly #directory = inject(RemoteDirectory);
  readonly #own = this.#router.config;
  readonly #routes = new WeakMap<Remote, Route>();

  constructor() {
    effect(() => this.mount());
  }

  /** For a navigation that must see a change of the directory before the effect has run. */
  mount(): void {
    const mounted = this.#directory.remotes().map((remote) => {
      const route = this.#routes.get(remote) ?? routeOf(remote);
      this.#routes.set(remote, route);
      return route;
    });
    // resetConfig() would copy each route, and the router would then rebuild the open screen.
    this.#router.config = [...mounted, ...this.#own];
  }
}
