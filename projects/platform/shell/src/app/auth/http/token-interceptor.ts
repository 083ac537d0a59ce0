import {
  HttpErrorResponse,
  type HttpEvent,
  type HttpHandlerFn,
  type HttpInterceptorFn,
  type HttpRequest,
  HttpStatusCode,
} from '@angular/common/http';
import { inject, Service } from '@angular/core';
import { ANONYMOUS, FAIL_QUIETLY } from '@lemonmart/auth';
import { catchError, defer, type Observable, switchMap, tap, throwError } from 'rxjs';
import { AUTH_SETTINGS } from '../auth-settings';
import { BrowserPage } from '../browser-page';
import { SignInFlow } from '../flows/sign-in-flow';
import { CurrentSession } from '../session/current-session';
import { Renewal } from '../session/renewal';
import { isApiUrl } from './api-urls';

type Request = HttpRequest<unknown>;
type Events = Observable<HttpEvent<unknown>>;

/** Adds the access token to requests for the configured APIs, and retries once after a 401. */
export const tokenInterceptor: HttpInterceptorFn = (request, next) => {
  const needsToken =
    !request.context.get(ANONYMOUS) &&
    !request.headers.has('Authorization') &&
    isApiUrl(request.url, inject(AUTH_SETTINGS).apiUrls, inject(BrowserPage).baseUrl);
  return needsToken ? inject(ApiRequests).send(request, next) : next(request);
};

@Service()
class ApiRequests {
  readonly #current = inject(CurrentSession);
  readonly #renewal = inject(Renewal);
  readonly #signIn = inject(SignInFlow);
  /** A token that the API refused when it was brand new. Another would fare no better. */
  #refusedWhenNew: string | undefined;

  send(request: Request, next: HttpHandlerFn): Events {
    return getToken(request, () => this.#renewal.token()).pipe(
      switchMap((token) => {
        if (token === null) return this.#ended(request);
        return next(withToken(request, token)).pipe(
          catchError((error: unknown) => {
            if (!isUnauthorized(error) || token === this.#refusedWhenNew) throw error;
            return this.#retry(request, next, token);
          }),
        );
      }),
    );
  }

  #retry(request: Request, next: HttpHandlerFn, refused: string): Events {
    return getToken(request, () => this.#renewal.replace(refused)).pipe(
      switchMap((token) => {
        if (token === null) return this.#ended(request);
        return next(withToken(request, token)).pipe(
          tap({
            error: (error: unknown) => {
              if (isUnauthorized(error)) this.#refusedWhenNew = token;
            },
          }),
        );
      }),
    );
  }

  /** The request fails now. Holding it for the next sign-in could repeat a write, or misplace it. */
  #ended(request: Request): Events {
    if (this.#current.state.status === 'expired' && !request.context.get(FAIL_QUIETLY)) {
      this.#signIn.dialogOpen.set(true);
    }
    const status = HttpStatusCode.Unauthorized;
    const error = { status, title: 'Unauthorized', detail: 'Sign in again to go on.' };
    return throwError(() => new HttpErrorResponse({ status, error, url: request.urlWithParams }));
  }
}

/** To the caller, a provider that cannot be reached is a network that is down: status 0. */
function getToken(
  request: Request,
  token: () => Promise<string | null>,
): Observable<string | null> {
  return defer(token).pipe(
    catchError((error: unknown) =>
      throwError(() => new HttpErrorResponse({ status: 0, error, url: request.urlWithParams })),
    ),
  );
}

function withToken(request: Request, token: string): Request {
  return request.clone({ setHeaders: { Authorization: `Bearer ${token}` } });
}

function isUnauthorized(error: unknown): boolean {
  return error instanceof HttpErrorResponse && error.status === 401;
}
