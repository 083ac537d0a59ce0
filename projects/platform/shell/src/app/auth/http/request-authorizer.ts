import type { HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { AUTH_SETTINGS } from '../auth-settings';
import { BrowserPage } from '../browser-page';
import { Renewal } from '../session/renewal';
import type { Session } from '../session/session';

/** Says how a request to an API is sent. One is chosen at start, and needs no further download. */
export abstract class RequestAuthorizer {
  /** The request as it must be sent to act for this session's user. */
  abstract authorize(request: HttpRequest<unknown>, session: Session): HttpRequest<unknown>;
  /** Whether a request that got a 401 may be sent again, once the token is renewed. */
  abstract mayRepeat(request: HttpRequest<unknown>, response: HttpErrorResponse): boolean;
  /** Keeps a redirect from taking a request's authority to another API than this one. */
  abstract confine(api: string, init: RequestInit): RequestInit;
  /** The address at which a WebSocket reaches an API as the user, if anyone is signed in. */
  abstract socketAddress(url: URL): Promise<string>;
  /** For a remote that sends a request by its own means. */
  abstract accessToken(): Promise<string | null>;
}

/** The tokens are in the browser, so a request goes straight to its API with one. */
@Injectable()
export class BearerAuthorizer implements RequestAuthorizer {
  readonly #renewal = inject(Renewal);
  readonly #baseUrl = inject(BrowserPage).baseUrl;
  readonly #apiUrls = inject(AUTH_SETTINGS).apiUrls;

  authorize(request: HttpRequest<unknown>, { accessToken }: Session): HttpRequest<unknown> {
    if (!accessToken) throw new Error('This sign-in has no access token.');
    return request.clone({ setHeaders: { Authorization: `Bearer ${accessToken}` } });
  }

  mayRepeat(): boolean {
    return true;
  }

  /** A browser drops the token only where a redirect leaves the origin, and never says where to. */
  confine(api: string, init: RequestInit): RequestInit {
    const hasNeighbour = this.#apiUrls
      .map((other) => new URL(other, this.#baseUrl))
      .some(
        ({ origin, href }) => origin === new URL(api).origin && href.replace(/\/$/, '') !== api,
      );
    return hasNeighbour ? { ...init, redirect: 'error' } : init;
  }

  /** A WebSocket can send no header, so the token goes in the query, as in RFC 6750, 2.3. */
  async socketAddress({ href, search }: URL): Promise<string> {
    const token = await this.accessToken();
    const address = new URL(href.replace(/^http/, 'ws'));
    const kept = search
      .slice(1)
      .split('&')
      .filter((part) => part && !part.startsWith('access_token='));
    address.search = [
      ...kept,
      ...(token ? [`access_token=${encodeURIComponent(token)}`] : []),
    ].join('&');
    return address.href;
  }

  async accessToken(): Promise<string | null> {
    return (await this.#renewal.usableSession())?.accessToken ?? null;
  }
}
