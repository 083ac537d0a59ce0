import { APP_BASE_HREF, LocationStrategy } from '@angular/common';
import {
  APP_BOOTSTRAP_LISTENER,
  APP_INITIALIZER,
  type EnvironmentProviders,
  ErrorHandler,
  NgZone,
  type Provider,
  RendererFactory2,
} from '@angular/core';
import {
  ActivatedRoute,
  type ActivatedRouteSnapshot,
  type Route,
  ROUTER_CONFIGURATION,
  RouteReuseStrategy,
  ROUTES,
  type Routes,
  TitleStrategy,
  type UrlSegment,
  UrlSerializer,
} from '@angular/router';

type Providers = readonly (Provider | EnvironmentProviders)[];

/** The shell keeps its own of these, so they must not take effect when the remote runs alone. */
const HOST_OWNED: readonly unknown[] = [
  ActivatedRoute,
  APP_BASE_HREF,
  APP_BOOTSTRAP_LISTENER,
  ErrorHandler,
  LocationStrategy,
  ROUTER_CONFIGURATION,
  RouteReuseStrategy,
  ROUTES,
  TitleStrategy,
  UrlSerializer,
];

const OWN_RUNTIME = 'or make the remote "kind": "app", which has an Angular of its own.';

/** Each provider by itself, out of its arrays and `provide…()` bundles. */
export function ɵflattenProviders(providers: Providers): Provider[] {
  return providers.flatMap((one) => {
    if (Array.isArray(one)) return ɵflattenProviders(one as Providers);
    return 'ɵproviders' in one ? ɵflattenProviders(one.ɵproviders as Providers) : [one as Provider];
  });
}

export function ɵtokenOf(provider: Provider): unknown {
  return 'provide' in provider ? provider.provide : provider;
}

/** Why a `routes` remote cannot have this provider, and the way out. */
export function ɵunsupported(provider: Provider): string | undefined {
  if (ɵtokenOf(provider) === RendererFactory2) {
    return `provideAnimations(), BrowserAnimationsModule and BrowserModule cannot replace the shell's renderer. Remove them and use animate.enter and animate.leave, ${OWN_RUNTIME}`;
  }
  // provideZonelessChangeDetection() gives it a class instead.
  if ('useFactory' in provider && provider.provide === NgZone) {
    return `provideZoneChangeDetection() needs zone.js, and the shell runs without it. Keep state in signals, ${OWN_RUNTIME}`;
  }
  return undefined;
}

/**
 * Takes the providers off a remote's top route, for its root injector. The top route is the only
 * one of the first level that has an empty path and providers.
 * @throws For a provider that cannot work on the shell's Angular.
 */
export function ɵliftTopProviders(all: Routes): { providers: Provider[]; routes: Routes } {
  const [top, another] = all.filter((route) => route.path === '' && route.providers);
  const given = another ? [] : ɵflattenProviders(top?.providers ?? []);
  const reason = given.map(ɵunsupported).find(Boolean);
  if (reason) throw new Error(reason);

  const stays = (one: Provider): boolean => HOST_OWNED.includes(ɵtokenOf(one));
  const routes = all.map((route) =>
    route === top && !another ? { ...route, providers: given.filter(stays) } : route,
  );
  routes.forEach(warnOfInitializers);
  return { providers: given.filter((one) => !stays(one)), routes };
}

function warnOfInitializers({ path, providers = [], children = [] }: Route): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- provideAppInitializer() fills it
  if (ɵflattenProviders(providers).some((one) => ɵtokenOf(one) === APP_INITIALIZER)) {
    console.warn(
      `The initializer on the route "${path}" never runs. Move it to the remote's top route: a single one, with an empty path.`,
    );
  }
  children.forEach(warnOfInitializers);
}

/** The path of the URL that a route is on the way to, after any redirects. */
export function ɵsegmentsThrough(route: ActivatedRouteSnapshot): UrlSegment[] {
  return route.firstChild
    ? ɵsegmentsThrough(route.firstChild)
    : route.pathFromRoot.flatMap(({ url }) => url);
}
