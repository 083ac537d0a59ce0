import {
  HttpInterceptorFn,
  provideHttpClient,
  ɵHTTP_ROOT_INTERCEPTOR_FNS,
} from '@angular/common/http';
import { ApplicationConfig, Component, CSP_NONCE, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import {
  ActivatedRouteSnapshot,
  GuardResult,
  provideRouter,
  RedirectCommand,
  Route,
  Router,
  Routes,
  UrlSegment,
  withComponentInputBinding,
} from '@angular/router';
import { AuthService, NO_ACCESS_URL } from '@lemonmart/auth';
import { provideTestAuth } from '@lemonmart/auth/testing';
import {
  REMOTE_CONTEXT,
  RemoteContext,
  ɵflattenProviders,
  ɵliftTopProviders,
  ɵnonceNewStyles,
  ɵsegmentsThrough,
} from '@lemonmart/ui/host';
import { chosenRole, permissionsOf } from './chosen-role';
import { mayOpen } from './may-open';
import { missingInShell, policyFor, watchRelativeAssets } from './shell-limits';
import { StandaloneFrame } from './standalone-frame';
import { STANDALONE_OPTIONS, StandaloneOptions } from './standalone-options';

@Component({
  selector: 'lm-standalone-no-access',
  template: '<h1>No access</h1><p>Choose another role.</p>',
})
class NoAccess {}

@Component({
  selector: 'lm-standalone-elsewhere',
  template: '<h1>Page not found</h1><p>It is not in this remote.</p>',
})
class Elsewhere {}

/**
 * Runs a remote with no shell and no identity provider, as any role that its author picks. It has
 * the shell's limits, so that what works here works there.
 */
export async function runAlone(options: StandaloneOptions): Promise<void> {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
  const content = policyFor(nonce, options.csp);
  document.head.append(
    Object.assign(document.createElement('meta'), {
      httpEquiv: 'Content-Security-Policy',
      content,
    }),
  );
  ɵnonceNewStyles(nonce);
  try {
    const { routes } = await options.routes();
    await bootstrapApplication(StandaloneFrame, {
      providers: [standaloneProviders(options, routes), { provide: CSP_NONCE, useValue: nonce }],
    });
  } catch (error) {
    document.body.textContent = `${options.manifest.title} could not start. ${String(error)}`;
    throw error;
  }
}

/** As in the shell, the providers of the top route are those of the remote's root. */
export function standaloneProviders(
  options: StandaloneOptions,
  all: Routes,
): ApplicationConfig['providers'] {
  const { manifest, settings = {}, providers: standIns = [] } = options;
  const { providers, routes } = ɵliftTopProviders(all);
  const role = chosenRole(options);
  const user = { id: `demo-${role || 'newhire'}`, name: `Demo ${role || 'user'}` };
  const assetUrls = new Set<string>();
  const context: Required<RemoteContext> = {
    name: manifest.name,
    version: 'development',
    settings,
    assetUrl: (path) => {
      const { href } = new URL(path, document.baseURI);
      assetUrls.add(href);
      return href;
    },
  };
  const inShell = ɵflattenProviders([
    { provide: REMOTE_CONTEXT, useValue: context },
    provideTestAuth({ roles: role ? [role] : [], permissions: permissionsOf(options), user }),
    providers,
    // After the remote's own, whose withRequestsMadeViaParent() would find no parent here.
    provideHttpClient(),
    { provide: ɵHTTP_ROOT_INTERCEPTOR_FNS, useValue: announceRole(role), multi: true },
    provideRouter(routesAround(manifest, routes), withComponentInputBinding()),
  ]);
  for (const warning of missingInShell(standIns, inShell)) console.warn(warning);
  watchRelativeAssets(assetUrls);
  return [{ provide: STANDALONE_OPTIONS, useValue: options }, inShell, standIns];
}

function routesAround(manifest: StandaloneOptions['manifest'], routes: Routes): Routes {
  const guard = (segments: readonly UrlSegment[]): GuardResult => {
    const router = inject(Router);
    const below = segments.slice(1).map(({ path }) => path);
    const browserUrl = router.currentNavigation()?.extractedUrl;
    return (
      mayOpen(manifest, below.join('/'), inject(AuthService)) ||
      new RedirectCommand(router.parseUrl(NO_ACCESS_URL), { browserUrl })
    );
  };
  return [
    { path: '', pathMatch: 'full', redirectTo: manifest.basePath },
    {
      path: manifest.basePath,
      canMatch: [(_route: Route, segments: UrlSegment[]) => guard(segments)],
      canActivateChild: [(child: ActivatedRouteSnapshot) => guard(ɵsegmentsThrough(child))],
      children: routes,
    },
    { path: NO_ACCESS_URL.slice(1), component: NoAccess },
    { path: '**', component: Elsewhere },
  ];
}

/** There is no token. This header lets the dev server's proxy, or a fake API, play along. */
function announceRole(role: string): HttpInterceptorFn {
  return (request, next) => {
    const isOwn = new URL(request.url, document.baseURI).origin === location.origin;
    return next(
      isOwn
        ? request.clone({ setHeaders: { 'x-standalone-role': encodeURIComponent(role) } })
        : request,
    );
  };
}
