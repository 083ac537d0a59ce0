import type { HttpRequest } from '@angular/common/http';
import { isApiUrl, proxyPath, SESSION_HEADER } from '#contracts/identity';

/** The server's own API, which takes the cookie itself. */
const OWN_API = ['/api/v1'];

export function isProxied(address: string, baseUrl: string): boolean {
  return !isApiUrl(address, OWN_API, baseUrl);
}

/** A request for one of the APIs, as it must be sent for the server to add the token. */
export function throughServer(
  request: HttpRequest<unknown>,
  handle: string,
  baseUrl: string,
): HttpRequest<unknown> {
  return request.clone({
    ...(isProxied(request.url, baseUrl) && { url: proxyPath(new URL(request.url, baseUrl)) }),
    setHeaders: { [SESSION_HEADER]: handle },
    // The caller's choice was about the API's own cookies, of which none is sent either way.
    credentials: 'same-origin',
  });
}

/**
 * A `WebSocket` that reaches the APIs through the server while somebody is signed in. It takes the
 * place of the page's own, as a remote's sockets pass no interceptor.
 */
export function webSocketThroughServer(
  apiUrls: readonly string[],
  baseUrl: string,
  currentHandle: () => string | undefined,
): typeof WebSocket {
  const route = (address: string | URL): string | URL => {
    const handle = currentHandle();
    const api = String(address).replace(/^ws/i, 'http');
    if (!handle || !isApiUrl(api, apiUrls, baseUrl) || !isProxied(api, baseUrl)) return address;
    const target = new URL(api, baseUrl);
    const path = `${proxyPath(target)}${target.search ? '&' : '?'}${SESSION_HEADER}=${handle}`;
    return new URL(path, baseUrl.replace(/^http/, 'ws'));
  };
  return new Proxy(WebSocket, {
    construct: (native, [address, ...rest]: [string | URL, ...unknown[]], subclass) =>
      Reflect.construct(native, [route(address), ...rest], subclass) as WebSocket,
  });
}
