import { type EnvironmentInjector, NgZone } from '@angular/core';
import { NavigationError, NavigationStart, type Route, Router } from '@angular/router';
import type { Host, HostAuthState } from '@lemonmart/host';
import { HOST } from './host';
import { HostLocationStrategy } from './host-location-strategy';

const LEAVING = 'lemonmart-leaving';

/** Has the app's router do in the shell what the shell's router does for a `routes` remote. */
export function connectRouter(injector: EnvironmentInjector): void {
  const host = injector.get(HOST);
  const router = injector.get(Router);
  const location = injector.get(HostLocationStrategy);
  const zone = injector.get(NgZone);

  // Within the app, its router runs the guards itself as it follows the URL.
  host.beforeLeave(
    ({ url }) =>
      !router.navigated ||
      url.split(/[/?#;]/)[1] === host.basePath.slice(1) ||
      zone.run(() => mayLeave(router, location)),
  );
  onAccessChange(host, () => {
    if (!router.navigated) return;
    const again = { onSameUrlNavigation: 'reload', replaceUrl: true } as const;
    void zone.run(() => router.navigateByUrl(location.path(true), again));
  });
  showFailedChunks(host, router, location);
}

/** Runs the open screens' `canDeactivate` guards, on the way to a route that is never entered. */
async function mayLeave(router: Router, location: HostLocationStrategy): Promise<boolean> {
  let passed = false;
  const arrive = (): boolean => !(passed = true);
  const exit: Route = { path: LEAVING, canActivate: [arrive], children: [] };
  router.config = [exit, ...router.config];
  location.leaving = true;
  try {
    await router.navigateByUrl(`/${LEAVING}`, { skipLocationChange: true });
    return passed;
  } finally {
    router.config = router.config.filter(({ path }) => path !== LEAVING);
    location.leaving = false;
  }
}

function onAccessChange({ auth }: Host, listener: () => void): void {
  const accessOf = ({ roles, permissions }: HostAuthState): string =>
    JSON.stringify([roles, permissions]);
  let access = accessOf(auth.state());
  auth.onChange((state) => {
    const before = access;
    access = accessOf(state);
    if (state.user && access !== before) listener();
  });
}

/** A lazy route whose code did not arrive gets the shell's notice, and Retry opens that route. */
function showFailedChunks(host: Host, router: Router, location: HostLocationStrategy): void {
  let wasInAddressBar = true;
  router.events.subscribe((event) => {
    if (event instanceof NavigationStart) wasInAddressBar = location.path(true) === event.url;
    if (!(event instanceof NavigationError)) return;
    const error: unknown = event.error;
    if (!(error instanceof Error) || error.name !== 'ChunkLoadError') return;
    if (wasInAddressBar) location.replaceState(null, '', event.url, '');
    else location.pushState(null, '', event.url, '');
    void location.settled.then(() => host.fail(error));
  });
}
