import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import type { Duplex } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { urlToHttpOptions } from 'node:url';
import { isLoopback } from '#contracts/identity';
import { MANIFEST_FILE } from '#contracts/manifest';
import type { Manifest, SourceManifest } from '#contracts/manifest';
import { builtManifest } from '../../remote-build/public-api.ts';
import { reach } from '../../remote/reach.ts';
import { CommandError } from '../../terminal/command-error.ts';
import { elementsOf } from '../page-elements.ts';
import { baseHrefOf, withBaseHref } from './base-href.ts';
import { isNavigation, sendPage } from './dev-page.ts';
import type { DevApp } from './serve-frame.ts';

/** A page is changed on its way, so it must come whole and uncompressed. */
const NOT_ASKED = /^(accept-encoding|if-none-match|if-modified-since)$/;
/** The registry would not send these with a page, or they no longer fit it. */
const NOT_SENT = /^(content-(length|security-policy)|x-frame-options|etag|last-modified)$/;

/** An app behind its own dev server, which keeps its live reload. */
export class DevServer implements DevApp {
  readonly #address: URL;
  readonly #source: () => SourceManifest;
  readonly #portal: string | undefined;
  #base = '/';

  constructor(address: string, source: () => SourceManifest, portal?: string) {
    if (!isLoopback(address) || !/^http:\/\/[^@]*$/i.test(address)) {
      const advice = 'must be plain http on this machine, such as http://localhost:5173';
      throw new CommandError('usage', `A dev server's address ${advice}.`);
    }
    this.#address = new URL(address);
    this.#source = source;
    this.#portal = portal;
  }

  async manifest(): Promise<Manifest> {
    const source = this.#source();
    const page = await startPageAt(this.#address);
    const found = baseHrefOf(elementsOf(String(page)), (path) => path === '@vite/client');
    const baseHref =
      source.baseHref ?? (found === '/' ? new URL('.', this.#address).pathname : found);
    // The page changes with each edit, and a new version would have the shell offer an update.
    const files = new Map([['index.html', Buffer.alloc(0)]]);
    const build = { entry: 'index.html', shared: {}, files };
    const manifest = builtManifest(MANIFEST_FILE, build, { ...source, baseHref });
    this.#base = baseHref;
    return manifest;
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const wantsPage = isNavigation(request);
    const { hostname, port } = urlToHttpOptions(this.#address);
    // `Host` is kept, so that the addresses which the dev server makes lead back here.
    const headers = wantsPage ? without(request.headers, NOT_ASKED) : request.headers;
    const sent = httpRequest({
      hostname,
      port,
      method: request.method,
      path: request.url,
      headers,
    });
    response.on('close', () => sent.destroy());
    request.pipe(sent.on('error', () => undefined));
    const [answer] = (await once(sent, 'response').catch(() => [])) as [IncomingMessage?];
    if (response.destroyed) return;
    if (!answer) throw new Error(`The dev server at ${this.#address.origin} does not answer.`);

    const { statusCode = 502, headers: own } = answer;
    if (wantsPage && own['content-type']?.startsWith('text/html') && !own['content-encoding']) {
      const page = withBaseHref(await buffer(answer), this.#base);
      const facts = { portal: this.#portal, base: this.#base };
      sendPage(response, page, facts, statusCode, without(own, NOT_SENT));
    } else {
      response.writeHead(statusCode, own).flushHeaders();
      pipeline(answer, response, () => undefined);
    }
  }

  upgrade(
    { method = 'GET', url = '/', rawHeaders }: IncomingMessage,
    socket: Duplex,
    head: Buffer,
  ): void {
    const { hostname, port = 80 } = urlToHttpOptions(this.#address);
    const upstream = connect(Number(port), hostname ?? undefined);
    const headers = rawHeaders.map((text, index) => text + (index % 2 === 0 ? ': ' : '\r\n'));
    upstream.write(`${method} ${url} HTTP/1.1\r\n${headers.join('')}\r\n`, 'latin1');
    upstream.write(head);
    pipeline(socket, upstream, socket, () => undefined);
  }
}

/** Vite redirects to its `base`. A redirect to another server is not followed. */
async function startPageAt(url: URL, redirects = 3): Promise<Buffer> {
  const init = { headers: { accept: 'text/html' }, redirect: 'manual' } as const;
  const { response, bytes } = await reach(url.href, init);
  const location = response.headers.get('location');
  const next = location === null ? undefined : new URL(location, url);
  if (next?.origin === url.origin && redirects > 0) return startPageAt(next, redirects - 1);
  if (response.ok) return bytes;
  throw new Error(
    `${url.href} answered ${response.status}. Give the address of the app's start page.`,
  );
}

function without(headers: IncomingHttpHeaders, names: RegExp): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !names.test(name)));
}
