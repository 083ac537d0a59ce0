import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  type HttpHandlerFn,
  type HttpInterceptorFn,
  type HttpRequest,
  HttpStatusCode,
} from '@angular/common/http';
import { inject, Injector, Service } from '@angular/core';
import { ANONYMOUS, AUTH_LOG, FAIL_QUIETLY, StepUpError } from '@lemonmart/auth';
import { catchError, defer, type Observable, switchMap, tap, throwError } from 'rxjs';
import { isApiUrl, textClaim } from '#contracts/identity';
import { AUTH_SETTINGS } from '../auth-settings';
import { BrowserPage } from '../browser-page';
import { SignInFlow } from '../flows/sign-in-flow';
import { CurrentSession } from '../session/current-session';
import { Renewal } from '../session/renewal';
import type { Session } from '../session/session';
import { loadStepUp } from '../step-up/load-step-up';
import { RequestAuthorizer } from './request-authorizer';
import { TokenRejections } from './token-rejections';

type Request = HttpRequest<unknown>;
type Events = Observable<HttpEvent<unknown>>;

/** A token that is not accepted, and one that is too large. */
const REFUSALS = [401, 431];
const NEW_TOKEN_MS = 10_000;
/** RFC 9470: the token is good, but the sign-in behind it is too old or too weak. */
const STEP_UP = /\berror\s*=\s*"?insufficient_user_authentication\b/i;

/** Why a request is being sent again. */
interface Retry {
  /** The session whose token it was refused with. */
  readonly refused?: Session;
  /** The user has answered a challenge, and this try is the last. */
  readonly steppedUp?: boolean;
}

/** Authorizes requests for the configured APIs, and retries once after a 401. */
export const tokenInterceptor: HttpInterceptorFn = (request, next) => {
  if (request.context.get(ANONYMOUS) || request.headers.has('Authorization')) return next(request);
  const { baseUrl } = inject(BrowserPage);
  const api = inject(AUTH_SETTINGS).apiUrls.find((url) => isApiUrl(request.url, [url], baseUrl));
  return api === undefined ? next(request) : inject(ApiRequests).send(api, request, next);
};

@Service()
class ApiRequests {
  readonly #current = inject(CurrentSession);
  readonly #renewal = inject(Renewal);
  readonly #authorizer = inject(RequestAuthorizer);
  readonly #signIn = inject(SignInFlow);
  readonly #rejections = inject(TokenRejections);
  readonly #injector = inject(Injector);
  readonly #log = inject(AUTH_LOG);
  /** The API refused this session's token when it was brand new. Another would fare no better. */
  #refusedWhenNew: Session | undefined;

  send(
    api: string,
    request: Request,
    next: HttpHandlerFn,
    { refused, steppedUp }: Retry = {},
  ): Events {
    return defer(() =>
      refused ? this.#renewal.replace(refused) : this.#renewal.usableSession(),
    ).pipe(
      // To the caller, a provider that cannot be reached is a network that is down.
      catchError((error: unknown) => failure(request, 0, error)),
      switchMap((session) => {
        if (!session) return this.#ended(request);
        const sentAt = performance.now();
        return next(this.#authorizer.authorize(request, session)).pipe(
          tap(({ type }) => {
            if (type === HttpEventType.Response) this.#rejections.accepted(api);
          }),
          catchError((error: unknown) => {
            if (!(error instanceof HttpErrorResponse) || !REFUSALS.includes(error.status))
              throw error;
            const challenge = error.headers.getAll('www-authenticate')?.join() ?? '';
            if (STEP_UP.test(challenge)) {
              if (request.context.get(FAIL_QUIETLY)) return throwError(() => error);
              return this.#stepUp(request, challenge, sentAt, steppedUp).pipe(
                switchMap(() => this.send(api, request, next, { steppedUp: true })),
              );
            }
            if (steppedUp) return throwError(() => error);
            if (refused === undefined && this.#mayBeStale(session, error)) {
              if (!this.#authorizer.mayRepeat(request, error)) {
                this.#renewal.replace(session).catch(() => undefined);
                return throwError(() => error);
              }
              this.#log(`${api} answered 401. Retrying once, with a new token.`);
              return this.send(api, request, next, { refused: session });
            }
            if (error.status === 401) this.#refusedWhenNew = session;
            this.#rejections.rejected(api, error.status, error.error);
            return throwError(() => error);
          }),
        );
      }),
    );
  }

  /** Not a 401 when it fails, which callers take for a sign-in that has ended. */
  #stepUp(request: Request, challenge: string, sentAt: number, isRepeat = false): Observable<void> {
    return defer(() => loadStepUp(this.#injector)).pipe(
      switchMap((stepUp) => stepUp.answer(challenge, sentAt, isRepeat)),
      catchError((error: unknown) =>
        failure(request, error instanceof StepUpError ? HttpStatusCode.Forbidden : 0, error),
      ),
    );
  }

  #mayBeStale(session: Session, { status, error }: HttpErrorResponse): boolean {
    if (status !== 401 || session === this.#refusedWhenNew) return false;
    if (session.renewable || session !== this.#current.live) return true;
    // With no refresh token a retry ends the sign-in, and the next one would be refused as well.
    const isNew = Date.now() - session.receivedAt < NEW_TOKEN_MS;
    return !isNew && textClaim(error, 'code') !== 'token-refused';
  }

  /** The request fails now. Holding it for the next sign-in could repeat a write, or misplace it. */
  #ended(request: Request): Events {
    if (this.#current.state.status === 'expired' && !request.context.get(FAIL_QUIETLY)) {
      this.#signIn.dialogOpen.set(true);
    }
    const status = HttpStatusCode.Unauthorized;
    const detail = 'Sign in again to go on.';
    return failure(request, status, { status, title: 'Unauthorized', detail });
  }
}

/** The error of a request that no API has answered. */
function failure(request: Request, status: number, error: unknown): Observable<never> {
  return throwError(() => new HttpErrorResponse({ status, error, url: request.urlWithParams }));
}
