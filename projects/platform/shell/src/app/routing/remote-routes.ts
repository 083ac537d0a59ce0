import { effect, inject, Injector } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  CanMatchFn,
  GuardResult,
  MaybeAsync,
  RedirectCommand,
  Route,
  Router,
  UrlSegment,
} from '@angular/router';
import { AuthService, NO_ACCESS_URL, signedInGuard } from '@lemonmart/auth';
import { ɵsegmentsThrough } from '@lemonmart/ui/host';
import { draftsAreReadable } from '../drafts/draft-storage';
import { hashPathOf, mayOpen } from '../remotes/destinations';
import { Remote, REMOTE } from '../remotes/remote';
import { RemoteDirectory } from '../remotes/remote-directory';
import { RemoteOutlet } from '../remotes/remote-outlet';

/**
 * The routes of the remotes, which become known while the page is open. The router loads a route's
 * children only once, so they end in another route like this, for the remotes that come later.
 * `resetConfig()` would copy each route, and the router would then rebuild the open screen.
 */
export function remoteRoutes(earlier: readonly Remote[] = []): Route {
  let wanted: Remote | undefined;
  const isWanted: CanMatchFn = async (_route, [first]) => {
    if (!first) return false;
    const remote = (wanted = await findRemote(first.path));
    return remote !== undefined && !earlier.includes(remote);
  };

  return {
    path: '',
    canMatch: [isWanted],
    loadChildren: () => {
      const auth = inject(AuthService);
      // The router tries every route at each navigation, and a large portal's are mostly others'.
      const routed = inject(RemoteDirectory)
        .remotes()
        .filter((remote) => remote === wanted || mayOpen(remote.manifest, [], auth))
        .filter((remote) => !earlier.includes(remote));
      return [...routed.map(routeOf), remoteRoutes([...earlier, ...routed])];
    },
  };
}

/** Calls a path unknown only once no manifest that is still on its way can claim it. */
async function findRemote(basePath: string): Promise<Remote | undefined> {
  const [directory, injector] = [inject(RemoteDirectory), inject(Injector)];
  await inject(AuthService).whenRestored();
  void directory.open();
  await until(() => directory.complete() || directory.at(basePath) !== undefined, injector);
  return directory.at(basePath);
}

/** Resolves once a condition on signals holds. */
export function until(condition: () => boolean, injector: Injector): Promise<void> {
  if (condition()) return Promise.resolve();
  return new Promise((resolve) => {
    const watcher = effect(
      () => {
        if (!condition()) return;
        watcher.destroy();
        resolve();
      },
      { injector },
    );
  });
}

/** The route of one build. Its code is fetched only after `canMatch` has admitted the user. */
function routeOf(remote: Remote): Route {
  const { manifest } = remote;

  const guard = (
    segments: readonly UrlSegment[],
    forVisitor: () => MaybeAsync<GuardResult>,
  ): MaybeAsync<GuardResult> => {
    const [auth, router] = [inject(AuthService), inject(Router)];
    const below = segments.slice(1).map(({ path }) => path);
    const hashPath = hashPathOf(router.currentNavigation()?.extractedUrl.fragment);
    if (mayOpen(manifest, below, auth) && mayOpen(manifest, hashPath, auth)) {
      remote.failing.set(false);
      return true;
    }
    if (!auth.user()) return forVisitor();
    const browserUrl = router.currentNavigation()?.extractedUrl;
    return new RedirectCommand(router.parseUrl(NO_ACCESS_URL), {
      browserUrl,
      onSameUrlNavigation: 'reload',
    });
  };
  const isCurrent = (): boolean => inject(RemoteDirectory).remotes().includes(remote);

  return {
    path: manifest.basePath,
    title: manifest.title,
    component: RemoteOutlet,
    providers: [{ provide: REMOTE, useValue: remote }],
    // Not matching leads a visitor on to the shell's last route, which asks for a sign-in.
    canMatch: [
      (_route: Route, segments: UrlSegment[]) => isCurrent() && guard(segments, () => false),
    ],
    // The remote's own redirects may end on another path than the one that was asked for.
    canActivateChild: [
      (child: ActivatedRouteSnapshot) => guard(ɵsegmentsThrough(child), signedInGuard),
      draftsAreReadable,
    ],
    loadChildren: async () => (await remote.load()).pages,
  };
}
