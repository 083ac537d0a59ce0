import { LocationStrategy } from '@angular/common';
import { FetchBackend, provideHttpClient, withFetch } from '@angular/common/http';
import {
  APP_ID,
  type ApplicationConfig,
  CSP_NONCE,
  LOCALE_ID,
  NgZone,
  type Provider,
  provideEnvironmentInitializer,
  reflectComponentType,
  type Type,
} from '@angular/core';
import { createApplication, Title } from '@angular/platform-browser';
import { ROUTES } from '@angular/router';
import { AUTH_BACKEND } from '@lemonmart/auth';
import type { Host, Mount } from '@lemonmart/host';
import { connectRouter } from './connect-router';
import { HOST } from './host';
import { hostAuthBackend } from './host-auth-backend';
import { connectHttpBackend, hostHttpBackend } from './host-http-backend';
import { HostLocationStrategy } from './host-location-strategy';
import { NO_ACCESS_ROUTE } from './no-access';

/**
 * Makes the `mount` of an `app` remote, from what the app gives to `bootstrapApplication`.
 *
 * ```ts
 * export const mount = angularApp(App, appConfig);
 * export const mount = angularApp(App, { providers: [importProvidersFrom(AppModule)] });
 * ```
 */
export function angularApp(root: Type<unknown>, config?: ApplicationConfig): Mount {
  // Read now, as the next localized remote to load will set this global to its own.
  const locale = (globalThis as { $localize?: { locale?: string } }).$localize?.locale ?? 'en-US';
  return async (element, host) => {
    const { scrollRestoration } = history;
    const app = await createApplication({
      providers: [
        // First, to come before the app's "**".
        { provide: ROUTES, multi: true, useValue: [NO_ACCESS_ROUTE] },
        // Before an initializer of the app's can send a request.
        provideEnvironmentInitializer(connectHttpBackend),
        { provide: LOCALE_ID, useValue: locale },
        // Has a lazy module's own HttpClientModule use the root's backend, on Angular 19 and 20.
        // eslint-disable-next-line @typescript-eslint/no-deprecated
        provideHttpClient(withFetch()),
        ...(config?.providers ?? []),
        // Last, to replace the app's own.
        ...hostProviders(host),
      ],
    });
    const unmount = (): void => {
      if (!app.destroyed) app.destroy();
      element.replaceChildren();
      // The router's scrolling changes this for the whole page.
      history.scrollRestoration = scrollRestoration;
    };

    // The user may have left while the app's initializers ran.
    if (host.signal.aborted) return unmount;
    try {
      connectRouter(app.injector);
      // Under its own tag, which the app's global styles may name.
      const tag = /^[\w-]+/.exec(reflectComponentType(root)?.selector ?? '')?.[0] ?? 'div';
      const rootElement = element.appendChild(document.createElement(tag));
      app.injector.get(NgZone).run(() => app.bootstrap(root, rootElement));
    } catch (error) {
      unmount();
      throw error;
    }
    return unmount;
  };
}

function hostProviders(host: Host): Provider[] {
  return [
    { provide: HOST, useValue: host },
    // Keeps its style attributes and element ids apart from those of the shell's Angular.
    { provide: APP_ID, useValue: `remote-${host.remote.name}` },
    { provide: CSP_NONCE, useValue: host.nonce ?? null },
    { provide: AUTH_BACKEND, useFactory: hostAuthBackend },
    { provide: FetchBackend, useFactory: hostHttpBackend },
    { provide: HostLocationStrategy, useFactory: () => new HostLocationStrategy() },
    { provide: LocationStrategy, useExisting: HostLocationStrategy },
    { provide: Title, useFactory: () => hostTitle(host) },
  ];
}

function hostTitle(host: Host): Pick<Title, 'getTitle' | 'setTitle'> {
  let current = '';
  return { getTitle: () => current, setTitle: (title) => host.setTitle((current = title)) };
}
