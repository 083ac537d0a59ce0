import {
  HttpContext,
  HttpErrorResponse,
  HttpEvent,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { Injector, runInInjectionContext } from '@angular/core';
import { ANONYMOUS, FAIL_QUIETLY, StepUpError } from '@lemonmart/auth';
import type { HostRequestInit } from '@lemonmart/ui/host';
import {
  defer,
  fromEvent,
  lastValueFrom,
  mergeAll,
  Observable,
  of,
  takeUntil,
  throwError,
} from 'rxjs';
import { apiInterceptor } from '../remote-requests';

/**
 * `fetch`, by way of the interceptor that `HttpClient` uses, so that the two cannot differ on who
 * gets the token or on when it is renewed. The interceptor sees the URL and the headers. The bodies
 * pass it by, so they can be streams.
 * @param transport Sends the request as the interceptor has left it.
 */
export async function hostFetch(
  injector: Injector,
  input: RequestInfo | URL,
  init: HostRequestInit = {},
  transport: (request: Request) => Promise<Response> = (request) => fetch(request),
): Promise<Response> {
  const request = new Request(input, init);
  request.signal.throwIfAborted();
  const context = new HttpContext()
    .set(ANONYMOUS, init.anonymous ?? false)
    .set(FAIL_QUIETLY, init.failQuietly ?? false);
  const headers = new HttpHeaders(request.headers);
  const asked = new HttpRequest(request.method, request.url, null, { headers, context });

  /** The server's refusals, by the errors that stood for them. */
  const refusals = new Map<unknown, Response>();
  const send = async (final: HttpRequest<unknown>): Promise<Observable<HttpEvent<Response>>> => {
    // The interceptor passes on what is not for the API as it is, and never sends that twice.
    const response = await transport(final === asked ? request : await copyOf(request, final));
    if (response.status < 400) return of(new HttpResponse({ body: response }));
    const refusal = new HttpErrorResponse({
      status: response.status,
      url: final.url,
      headers: new HttpHeaders(response.headers),
      error: await problemIn(response),
    });
    refusals.set(refusal, response);
    return throwError(() => refusal);
  };

  try {
    const events = runInInjectionContext(injector, () =>
      apiInterceptor(asked, (final) => defer(() => send(final)).pipe(mergeAll())),
    );
    const last = await lastValueFrom(events.pipe(takeUntil(fromEvent(request.signal, 'abort'))));
    return (last as HttpResponse<Response>).body as Response;
  } catch (error) {
    request.signal.throwIfAborted();
    if (!(error instanceof HttpErrorResponse)) throw error;
    if (error.error instanceof StepUpError) throw error.error;
    if (error.status === 0)
      throw new TypeError('The sign-in could not be renewed.', { cause: error });
    return refusals.get(error) ?? Response.json(error.error, { status: error.status });
  }
}

/** The request as the interceptor wants it sent. The original keeps its body for another try. */
async function copyOf(request: Request, final: HttpRequest<unknown>): Promise<Request> {
  const { method, signal, cache, redirect, referrer, referrerPolicy, integrity, keepalive } =
    request;
  const init: RequestInit = {
    headers: final.headers
      .keys()
      .map((name): [string, string] => [name, final.headers.getAll(name)?.join(', ') ?? '']),
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- undefined unless set
    credentials: final.credentials ?? request.credentials,
    referrer,
    referrerPolicy,
    signal,
  };
  if (new URL(final.urlWithParams, document.baseURI).href === request.url)
    return new Request(request.clone(), init);
  // A body moves to another URL only as a stream, which HTTP/1.1 cannot send, or whole.
  const body = request.body && (await request.clone().blob());
  return new Request(final.urlWithParams, {
    ...init,
    method,
    body,
    cache,
    redirect,
    integrity,
    keepalive,
  });
}

async function problemIn(response: Response): Promise<unknown> {
  if (!response.headers.get('content-type')?.includes('json')) return null;
  return response
    .clone()
    .json()
    .catch(() => null);
}
