import type { Injector } from '@angular/core';
import type { CallMessage, CallRequest } from '#contracts/frames';
import { isApiUrl, proxyPath } from '#contracts/identity';
import { RequestAuthorizer } from '../../../auth/public-api';
import { messageOf } from '../../../config/message-of';
import { hostFetch } from '../host-fetch';
import type { ApiGrants } from './api-grants';

export interface RelayContext {
  readonly injector: Injector;
  readonly grants: ApiGrants;
  /** Aborts when the document that asked has gone. */
  readonly signal: AbortSignal;
  /** An app that is out of sight must not ask the user to sign in. */
  readonly failQuietly: boolean;
}

/** Makes a frame's API call as the shell makes its own, and passes the answer on as it is read. */
export async function relayCall(
  call: CallRequest,
  port: MessagePort,
  { injector, grants, signal, failQuietly }: RelayContext,
): Promise<void> {
  const stop = new AbortController();
  const post = (message: CallMessage): void => port.postMessage(message);
  const fail = (error: unknown): void => post({ type: 'error', message: messageOf(error) });
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  signal.addEventListener('abort', () => stop.abort(), { signal: stop.signal });
  stop.signal.onabort = () => port.close();
  port.onmessage = ({ data }) => {
    if (data !== 'pull') stop.abort();
    else
      Promise.resolve(reader?.read()).then(
        (part) => post({ type: 'chunk', bytes: part?.value }),
        fail,
      );
  };

  try {
    const { url, api } = grants.resolve(call.url);
    const headers = new Headers(call.headers);
    // What is left of the app's own sign-in would stand in the token's way.
    headers.delete('authorization');
    const init = injector.get(RequestAuthorizer).confine(api, {
      method: call.method,
      headers,
      body: Array.isArray(call.body) ? formOf(call.body) : call.body,
      cache: call.cache,
      credentials: 'omit',
      signal: stop.signal,
    });
    // An XMLHttpRequest cannot be kept from following a redirect.
    const reportsProgress = call.wantsProgress && init.redirect !== 'error';
    const send = reportsProgress ? (request: Request) => upload(request, post) : undefined;
    const response = await hostFetch(injector, url, { ...init, failQuietly }, send);
    if (response.url && !isApiUrl(response.url, [api, proxyPath(new URL(api))], document.baseURI)) {
      throw new Error(`${api} redirected to an address outside it.`);
    }
    reader = response.body?.getReader();
    const { status, statusText } = response;
    post({ type: 'head', status, statusText, headers: [...response.headers] });
  } catch (error) {
    fail(error);
  }
}

function formOf(entries: readonly [string, string | Blob][]): FormData {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

/** `fetch` cannot say how much it has sent. */
async function upload(request: Request, post: (message: CallMessage) => void): Promise<Response> {
  const [xhr, body] = [new XMLHttpRequest(), await request.arrayBuffer()];
  request.signal.throwIfAborted();
  request.signal.addEventListener('abort', () => xhr.abort());
  xhr.open(request.method, request.url);
  xhr.responseType = 'blob';
  request.headers.forEach((value, name) => xhr.setRequestHeader(name, value));
  xhr.upload.onprogress = ({ loaded, total }) => post({ type: 'progress', loaded, total });
  await new Promise((resolve) => {
    xhr.onloadend = resolve;
    xhr.send(body);
  });

  const { status, statusText, responseURL } = xhr;
  if (status === 0) throw new TypeError(`${request.url} could not be reached.`);
  const headers = [...xhr.getAllResponseHeaders().matchAll(/^(.+?): (.*)$/gm)].map(
    ([, name = '', value = '']): [string, string] => [name, value],
  );
  const content = xhr.response as Blob | null;
  const response = new Response(content?.size ? content : null, { status, statusText, headers });
  return Object.defineProperty(response, 'url', { value: responseURL });
}
