import type { HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Renewal } from '../session/renewal';
import type { Session } from '../session/session';

/** Says how a request to an API is sent. One is chosen at start, and needs no further download. */
export abstract class RequestAuthorizer {
  /** The request as it must be sent to act for this session's user. */
  abstract authorize(request: HttpRequest<unknown>, session: Session): HttpRequest<unknown>;
  /** Whether a request that got a 401 may be sent again, once the token is renewed. */
  abstract mayRepeat(request: HttpRequest<unknown>, response: HttpErrorResponse): boolean;
  /** For a remote that sends a request by its own means. */
  abstract accessToken(): Promise<string | null>;
}

/** The tokens are in the browser, so a request goes straight to its API with one. */
@Injectable()
export class BearerAuthorizer implements RequestAuthorizer {
  readonly #renewal = inject(Renewal);

  authorize(request: HttpRequest<unknown>, { accessToken }: Session): HttpRequest<unknown> {
    if (!accessToken) throw new Error('This sign-in has no access token.');
    return request.clone({ setHeaders: { Authorization: `Bearer ${accessToken}` } });
  }

  mayRepeat(): boolean {
    return true;
  }

  async accessToken(): Promise<string | null> {
    return (await this.#renewal.usableSession())?.accessToken ?? null;
  }
}
