import { inject } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  GuardResult,
  RedirectCommand,
  Route,
  Router,
  UrlSegment,
} from '@angular/router';
import { AuthService, NO_ACCESS_URL } from '@lemonmart/auth';
import { REMOTE_CONTEXT } from '@lemonmart/ui/host';
import { mayOpen } from '../remotes/destinations';
import { Remote, REMOTE } from '../remotes/remote';
import { RemoteOutlet } from '../remotes/remote-outlet';

/** The route of a remote. Its code is fetched only after `canMatch` has admitted the user. */
export function routeOf(remote: Remote): Route {
  const { manifest } = remote;

  const guard = (segments: readonly UrlSegment[]): GuardResult => {
    const [auth, router] = [inject(AuthService), inject(Router)];
    // Not matching leads on to the shell's own routes, which ask for a sign-in.
    if (!auth.user()) return false;
    const below = segments.slice(1).map(({ path }) => path);
    if (!mayOpen(manifest, below, auth)) {
      const browserUrl = router.currentNavigation()?.extractedUrl;
      return new RedirectCommand(router.parseUrl(NO_ACCESS_URL), {
        browserUrl,
        onSameUrlNavigation: 'reload',
      });
    }
    remote.failing.set(false);
    return true;
  };

  return {
    path: manifest.basePath,
    title: manifest.title,
    component: RemoteOutlet,
    providers: [
      { provide: REMOTE, useValue: remote },
      { provide: REMOTE_CONTEXT, useValue: remote.context },
    ],
    canMatch: [(_route: Route, segments: UrlSegment[]) => guard(segments)],
    // The remote's own redirects may end on another path than the one that was asked for.
    canActivateChild: [(child: ActivatedRouteSnapshot) => guard(segmentsThrough(child))],
    loadChildren: () => remote.load(),
  };
}

function segmentsThrough(route: ActivatedRouteSnapshot): UrlSegment[] {
  return route.firstChild
    ? segmentsThrough(route.firstChild)
    : route.pathFromRoot.flatMap(({ url }) => url);
}
