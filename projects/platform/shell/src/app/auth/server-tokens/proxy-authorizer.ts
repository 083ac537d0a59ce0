import type { HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { DestroyRef, inject, Injectable } from '@angular/core';
import { TokenHeldByServerError } from '@lemonmart/auth';
import {
  CONFINE_HEADER,
  isApiUrl,
  proxyPath,
  SESSION_HEADER,
  textClaim,
} from '#contracts/identity';
import { AUTH_SETTINGS } from '../auth-settings';
import { BrowserPage } from '../browser-page';
import type { RequestAuthorizer } from '../http/request-authorizer';
import { CurrentSession } from '../session/current-session';
import type { Session } from '../session/session';

/** The server's own API, which takes the cookie itself. */
const OWN_API = ['/api/v1'];
const READS = ['GET', 'HEAD', 'OPTIONS'];

/** The server holds the tokens, so a request goes there with the session's handle, to be given one. */
@Injectable()
export class ProxyAuthorizer implements RequestAuthorizer {
  readonly #baseUrl = inject(BrowserPage).baseUrl;
  readonly #apiUrls = inject(AUTH_SETTINGS).apiUrls;
  readonly #current = inject(CurrentSession);

  constructor() {
    // A remote's sockets pass no interceptor, so the page's own class has to take them there.
    const native = WebSocket;
    window.WebSocket = new Proxy(native, {
      construct: (_native, [address, ...rest]: [string | URL, ...unknown[]], subclass) =>
        Reflect.construct(native, [this.#socketAddress(address), ...rest], subclass) as WebSocket,
    });
    inject(DestroyRef).onDestroy(() => (window.WebSocket = native));
  }

  authorize(request: HttpRequest<unknown>, { sessionHandle = '' }: Session): HttpRequest<unknown> {
    return request.clone({
      ...(this.#isProxied(request.url) && { url: proxyPath(new URL(request.url, this.#baseUrl)) }),
      setHeaders: { [SESSION_HEADER]: sessionHandle },
      // The caller's choice was about the API's own cookies, of which none is sent either way.
      credentials: 'same-origin',
    });
  }

  /** Not a write that the server has passed on to its API. */
  mayRepeat({ method, url }: HttpRequest<unknown>, { error }: HttpErrorResponse): boolean {
    const isFromServer = textClaim(error, 'code') === 'session-ended';
    return READS.includes(method) || !this.#isProxied(url) || isFromServer;
  }

  confine(api: string, init: RequestInit): RequestInit {
    // A visitor's request goes straight to the API, and has no authority to keep.
    if (!this.#current.live) return init;
    const headers = new Headers(init.headers);
    headers.set(CONFINE_HEADER, api);
    return { ...init, headers };
  }

  /** The page's `WebSocket` takes it to the server. */
  async socketAddress({ href }: URL): Promise<string> {
    return href.replace(/^http/, 'ws');
  }

  async accessToken(): Promise<never> {
    throw new TokenHeldByServerError();
  }

  #isProxied(address: string): boolean {
    return !isApiUrl(address, OWN_API, this.#baseUrl);
  }

  #socketAddress(address: string | URL): string | URL {
    const handle = this.#current.live?.sessionHandle;
    const api = String(address).replace(/^ws/i, 'http');
    if (!handle || !isApiUrl(api, this.#apiUrls, this.#baseUrl) || !this.#isProxied(api))
      return address;
    const target = new URL(api, this.#baseUrl);
    const path = `${proxyPath(target)}${target.search ? '&' : '?'}${SESSION_HEADER}=${handle}`;
    return new URL(path, this.#baseUrl.replace(/^http/, 'ws'));
  }
}
