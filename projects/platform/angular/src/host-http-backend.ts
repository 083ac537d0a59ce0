import { FetchBackend, HttpBackend, HttpErrorResponse, HttpXhrBackend } from '@angular/common/http';
import { inject } from '@angular/core';
import { ANONYMOUS, FAIL_QUIETLY } from '@lemonmart/auth';
import { catchError } from 'rxjs';
import { HOST } from './host';
import { ownStepUpError } from './host-auth-backend';

/** Has Angular's own backends send through the shell. One that the app has written is kept. */
export function connectHttpBackend(): void {
  const backend = inject(HttpBackend);
  const shells: Pick<HttpBackend, 'handle'> = inject(FetchBackend);
  if (backend === shells) return;
  if ([HttpXhrBackend, FetchBackend].some((angulars) => backend.constructor === angulars)) {
    backend.handle = (request) => shells.handle(request);
    return;
  }
  console.info(
    `${inject(HOST).remote.name} keeps its own HttpBackend, ${backend.constructor.name}. ` +
      'Only the requests that it passes to inject(FetchBackend) get the token.',
  );
}

/**
 * Sends `HttpClient`'s requests through the shell's interceptor, after the app's own. It is Angular's
 * `FetchBackend` on `host.fetch`, so bodies and errors are as the app's version of Angular has them.
 */
export function hostHttpBackend(): Pick<HttpBackend, 'handle'> {
  const host = inject(HOST);
  const angular = new FetchBackend();
  // Angular has no public way to give it another `fetch`.
  if (!('fetchImpl' in (angular as object))) {
    throw new Error('@lemonmart/angular does not know this version of Angular. Upgrade it.');
  }
  return {
    handle(request) {
      const switches = {
        anonymous: request.context.get(ANONYMOUS),
        failQuietly: request.context.get(FAIL_QUIETLY),
      };
      const value: typeof fetch = (url, init) => host.fetch(url, { ...init, ...switches });
      const backend = Object.create(angular, { fetchImpl: { value } }) as FetchBackend;
      // `fetch` cannot report an upload's progress, and Angular 22 would refuse the upload for it.
      return backend.handle(request.clone({ reportUploadProgress: false })).pipe(
        catchError((failure: unknown) => {
          // Angular takes a `fetch` that rejects for a network that is down.
          const error = failure instanceof HttpErrorResponse && ownStepUpError(failure.error);
          throw error
            ? new HttpErrorResponse({ status: 403, error, url: request.urlWithParams })
            : failure;
        }),
      );
    },
  };
}
