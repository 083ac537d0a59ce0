import { inject, Injector, signal } from '@angular/core';
import { CanActivateFn, CanMatchFn, RedirectCommand, Router, Routes } from '@angular/router';
import { AuthService, NO_ACCESS_URL, signedInGuard } from '@lemonmart/auth';
import { authRoutes } from '../auth/public-api';
import { draftsAreReadable } from '../drafts/draft-storage';
import { FailedPage } from '../pages/failed-page';
import { NoAccessPage } from '../pages/no-access-page';
import { NotFoundPage } from '../pages/not-found-page';
import { landingFor, mayOpen, menuFor, PROFILE_LINK } from '../remotes/destinations';
import { RemoteDirectory } from '../remotes/remote-directory';
import { FAILED_URL, NavigationFailure } from './navigation-failure';
import { remoteRoutes, until } from './remote-routes';

/** How long a landing page that is ready waits for a manifest that might offer a better one. */
const LANDING_WAIT_MS = 1000;

/** Sends a user from `/` to the landing page of their role. */
const toLandingPage: CanMatchFn = async () => {
  const [auth, router, failure] = [inject(AuthService), inject(Router), inject(NavigationFailure)];
  const [directory, injector] = [inject(RemoteDirectory), inject(Injector)];
  await auth.whenRestored();
  if (!auth.user()) return false;

  const offered = (): string | undefined => landingFor(directory.manifests(), auth);
  const waiting = signal(true);
  setTimeout(() => waiting.set(false), LANDING_WAIT_MS);
  await directory.open();
  if (auth.roles().length === 0) return router.parseUrl(offered() ?? PROFILE_LINK);
  await until(() => directory.complete() || (!waiting() && offered() !== undefined), injector);

  // A public remote is a landing page only by its own "landingFor".
  const restricted = directory.manifests().filter((manifest) => !manifest.public);
  const link = offered() ?? menuFor(restricted, auth)[0]?.items[0]?.link;
  if (link === undefined && directory.unusable().length > 0) {
    return failure.showUnusable(directory.unusable(), '/');
  }
  return router.parseUrl(link ?? PROFILE_LINK);
};

/** A visitor is asked to sign in, unless the URL is one that a public remote would have shown. */
const signedInOrPublic: CanActivateFn = ({ url }) => {
  const [basePath, ...below] = url.map(({ path }) => path);
  const manifest = inject(RemoteDirectory).at(basePath)?.manifest;
  return (manifest?.public && mayOpen(manifest, below, inject(AuthService))) || signedInGuard();
};

/** Blames a manifest that was refused, where it might have claimed the URL. */
const blameUnusableManifests: CanActivateFn = (route, state) => {
  const directory = inject(RemoteDirectory);
  const basePath = route.parent?.url[0]?.path;
  if (directory.at(basePath)) return true;
  // A manifest that could not be read at all might have claimed any path.
  const suspects = directory
    .unusable()
    .filter((manifest) => (manifest.basePath ?? basePath) === basePath);
  return suspects.length === 0 || inject(NavigationFailure).showUnusable(suspects, state.url);
};

/**
 * The history remembers that a page stood in for another, and would show it again on a reload or on
 * Back. By then the role may have been granted, or the fault be gone.
 */
const retryFromHistory: CanMatchFn = () => {
  const router = inject(Router);
  const { id, trigger, extras } = router.currentNavigation() ?? {};
  if (!extras?.browserUrl || (id !== 1 && trigger !== 'popstate')) return true;
  return new RedirectCommand(router.parseUrl(String(extras.browserUrl)), {
    browserUrl: undefined,
    replaceUrl: true,
    onSameUrlNavigation: 'reload',
  });
};

const guarded = { canActivate: [signedInGuard], runGuardsAndResolvers: 'always' as const };

/** The shell's own pages, then the remotes'. */
export function shellRoutes(): Routes {
  return [
    ...authRoutes,
    // Not lazy, and open to all: it must show when nothing more can be loaded.
    {
      path: FAILED_URL.slice(1),
      title: 'Not available',
      canMatch: [retryFromHistory],
      component: FailedPage,
    },
    { path: '', pathMatch: 'full', canMatch: [toLandingPage], children: [] },
    {
      ...guarded,
      path: PROFILE_LINK.slice(1),
      canActivateChild: [draftsAreReadable],
      loadChildren: () => import('../profile/routes').then((m) => m.routes),
    },
    {
      ...guarded,
      path: 'status',
      title: 'Status',
      loadComponent: () => import('../status/status-page').then((m) => m.StatusPage),
    },
    {
      ...guarded,
      path: NO_ACCESS_URL.slice(1),
      title: 'No access',
      canMatch: [retryFromHistory],
      component: NoAccessPage,
    },
    remoteRoutes(),
    {
      path: '**',
      canActivate: [signedInOrPublic],
      runGuardsAndResolvers: 'always',
      children: [
        {
          path: '',
          title: 'Page not found',
          canActivate: [blameUnusableManifests],
          runGuardsAndResolvers: 'always',
          component: NotFoundPage,
        },
      ],
    },
  ];
}
