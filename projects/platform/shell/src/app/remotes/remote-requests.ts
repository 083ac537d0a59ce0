import { HttpContext, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { anonymous, AuthService } from '@lemonmart/auth';
import { tokenInterceptor } from '../auth/public-api';
import { RemoteDirectory } from './remote-directory';

/**
 * Adds the token. With nobody signed in, a request to the API would fail without being sent, so
 * while a public remote runs it goes with no token, and the API decides.
 */
export const apiInterceptor: HttpInterceptorFn = (request, next) => {
  const isVisitors =
    inject(AuthService).status() === 'signed-out' &&
    inject(RemoteDirectory)
      .remotes()
      .some((remote) => remote.manifest.public && remote.requested);
  if (!isVisitors) return tokenInterceptor(request, next);
  // A copy, since the caller may use its context again after a sign-in.
  const context = new HttpContext();
  for (const key of request.context.keys()) context.set(key, request.context.get(key));
  return tokenInterceptor(request.clone({ context: anonymous(context) }), next);
};
