import { inject, Injector, signal } from '@angular/core';
import { CanActivateFn, RedirectCommand, Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { landingFor, menuFor, PROFILE_LINK } from '../remotes/destinations';
import { Refusal } from '../remotes/manifest-reader';
import { RemoteDirectory } from '../remotes/remote-directory';
import { NavigationFailure } from './navigation-failure';
import { RemoteRoutes } from './remote-routes';
import { until } from './until';

/** How long a landing page that is ready waits for a manifest that might offer a better one. */
const PATIENCE_MS = 1000;

/** Marks a navigation that started with the route of the remote that claims its URL in place. */
const MOUNTED = Symbol('mounted');

/** Sends a user from `/` to the landing page of their role. */
export const landingGuard: CanActivateFn = async (_route, state) => {
  const [auth, router, failure] = [inject(AuthService), inject(Router), inject(NavigationFailure)];
  const directory = inject(RemoteDirectory);
  const offered = (): string | undefined => landingFor(directory.manifests(), auth);
  const patient = signal(true);
  setTimeout(() => patient.set(false), PATIENCE_MS);

  directory.open();
  if (auth.roles().length === 0) return router.parseUrl(offered() ?? PROFILE_LINK);
  await until(
    () => directory.complete() || (!patient() && offered() !== undefined),
    inject(Injector),
  );

  const link = offered() ?? menuFor(directory.manifests(), auth)[0]?.items[0]?.link;
  if (link === undefined && directory.refusals().length > 0) {
    return failure.show(describe(directory.refusals()), state.url);
  }
  return router.parseUrl(link ?? PROFILE_LINK);
};

/** Calls a URL unknown only once no manifest that is still on its way can claim it. */
export const findRemoteGuard: CanActivateFn = async (route, state) => {
  const [router, failure] = [inject(Router), inject(NavigationFailure)];
  const directory = inject(RemoteDirectory);
  const remoteRoutes = inject(RemoteRoutes);
  const basePath = route.url[0]?.path;
  const claimed = (): boolean => directory.manifests().some((one) => one.basePath === basePath);
  // The remote's route was tried, and has no such page.
  if (router.currentNavigation()?.extras.info === MOUNTED) return true;

  directory.open();
  await until(() => directory.complete() || claimed(), inject(Injector));

  if (claimed()) {
    remoteRoutes.mount();
    return new RedirectCommand(router.parseUrl(state.url), {
      onSameUrlNavigation: 'reload',
      info: MOUNTED,
    });
  }
  // A manifest that could not be read at all might have claimed any path.
  const suspects = directory
    .refusals()
    .filter((refusal) => (refusal.basePath ?? basePath) === basePath);
  return suspects.length === 0 || failure.show(describe(suspects), state.url);
};

function describe(refusals: readonly Refusal[]): { subject: string; reason: string } {
  const subject = refusals.length === 1 ? refusals[0]?.name : undefined;
  return {
    subject: subject ?? 'This page',
    reason: refusals.map(({ reason }) => reason).join('\n'),
  };
}
