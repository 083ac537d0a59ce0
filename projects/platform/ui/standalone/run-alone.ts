import { HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import {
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
import { REMOTE_CONTEXT, RemoteContext } from '@lemonmart/ui/host';
import { chosenRole, permissionsOf } from './chosen-role';
import { mayOpen } from './may-open';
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

/** Runs a remote with no shell and no identity provider, as any role that its author picks. */
export async function runAlone(options: StandaloneOptions): Promise<void> {
  const { manifest, settings = {}, providers = [] } = options;
  const permissions = permissionsOf(options);
  const role = chosenRole(options);
  const user = { id: `demo-${role || 'newhire'}`, name: `Demo ${role || 'user'}` };
  const context: Required<RemoteContext> = {
    name: manifest.name,
    version: 'development',
    settings,
    assetUrl: (path) => new URL(path, document.baseURI).href,
  };
  await bootstrapApplication(StandaloneFrame, {
    providers: [
      { provide: STANDALONE_OPTIONS, useValue: options },
      { provide: REMOTE_CONTEXT, useValue: context },
      provideTestAuth({ roles: role ? [role] : [], permissions, user }),
      provideHttpClient(withInterceptors([announceRole(role)])),
      provideRouter(routesAround(options), withComponentInputBinding()),
      providers,
    ],
  });
}

function routesAround({ manifest, routes }: StandaloneOptions): Routes {
  const guard = (_route: Route, segments: UrlSegment[]): GuardResult => {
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
      canMatch: [guard],
      loadChildren: async () => (await routes()).routes,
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
