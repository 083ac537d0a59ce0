import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { apiUrlsOf, CONFINE_HEADER, PROXY_PATH, SESSION_HEADER } from '#contracts/identity';
import type { Routes, ServerContext } from '../../../core/public-api.ts';
import { Problem } from '../../../http/public-api.ts';
import { sessionEnded } from '../server-sessions.ts';
import type { ServerSessions } from '../server-sessions.ts';
import { requestHeaders, responseHeaders } from './proxy-headers.ts';
import { ListedApis } from './proxy-target.ts';
import { answerTo, Upstream } from './upstream.ts';
import { isHandshake, routeHandshakes, tunnel } from './web-sockets.ts';

/** Not TRACE, whose answer would be the token. */
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
const REDIRECTS = [301, 302, 303, 307, 308];
const HANDLE_IN_QUERY = new RegExp(`[?&]${SESSION_HEADER}=([\\w.-]+)$`);
/** How long a stream or a WebSocket may outlive its sign-in. */
export const RECHECK_MS = 5000;

/** Passes the browser's calls to `apiUrls` and `apis` on, with the token in place of the cookie. */
export function proxyRoutes(
  routes: Routes,
  { settings }: ServerContext,
  sessions: ServerSessions,
): void {
  const apiUrls = apiUrlsOf(settings.shell);
  const apisFor = ({ headers }: FastifyRequest): ListedApis =>
    new ListedApis(apiUrls, settings.publicUrl, headers[CONFINE_HEADER]?.toString());
  const upstream = new Upstream();
  /** Streams and WebSockets, which would keep a stopping server waiting for good. */
  const endless = new Set<ServerResponse>();

  routeHandshakes(routes);
  routes.removeAllContentTypeParsers();
  routes.addContentTypeParser('*', (_request, _body, done) => done(null));
  routes.addHook('preClose', async () => {
    for (const response of endless) response.destroy();
  });
  routes.addHook('onClose', async () => upstream.close());

  routes.route({
    method: METHODS,
    url: `${PROXY_PATH}/*`,
    async handler(request, reply) {
      const { url, handle } = isHandshake(request.raw)
        ? readHandshake(request)
        : { url: request.url, handle: sessions.handleIn(request) };
      const apis = apisFor(request);
      const target = apis.targetOf(url);
      if (!target) {
        throw new Problem(403, `The address is not in ${apis.name}.`, {
          code: 'api-not-listed',
        });
      }
      const session = await sessions.authorize(request, handle);
      if (!session) throw sessionEnded(reply);
      if (request.socket.destroyed) return reply.hijack();
      endWithSession(reply.raw, session.id);
      return forward(reply, target, session.tokens.accessToken);
    },
  });

  /** A WebSocket can send no header, so its `Origin`, which no script can set, stands in. */
  function readHandshake({ url, headers }: FastifyRequest): { url: string; handle: string } {
    const [parameter, handle] = HANDLE_IN_QUERY.exec(url) ?? [];
    if (headers.origin === settings.publicUrl && parameter && handle) {
      return { url: url.slice(0, -parameter.length), handle };
    }
    const detail = `A WebSocket must be opened by the shell at ${settings.publicUrl}.`;
    throw new Problem(403, detail, { code: 'cross-site' });
  }

  function endWithSession(response: ServerResponse, id: string): void {
    const timer = setInterval(() => {
      // An outage of the database says nothing about the sign-in.
      void sessions.isLive(id).then(
        (isLive) => isLive || response.destroy(),
        () => undefined,
      );
    }, RECHECK_MS).unref();
    response.once('close', () => {
      clearInterval(timer);
      endless.delete(response);
    });
  }

  async function forward(reply: FastifyReply, target: URL, token: string): Promise<FastifyReply> {
    const { raw: incoming, method } = reply.request;
    const isSocket = isHandshake(incoming);
    const outgoing = upstream.request(target, method, {
      ...requestHeaders(incoming.headers, token),
      ...(isSocket && { connection: 'upgrade', upgrade: 'websocket' }),
    });
    reply.raw.once('close', () => outgoing.destroy());
    // What the API no longer reads must still be taken, or the browser never sees the answer.
    outgoing.once('close', () => incoming.resume());
    if (isSocket) outgoing.end();
    else incoming.pipe(outgoing);

    const { response, socket } = await answerTo(outgoing, target);
    if (socket && !isSocket) {
      socket.destroy();
      throw new Problem(502, `${target.origin} switched protocols unasked.`);
    }
    const headers = {
      ...responseHeaders(response.headers),
      ...locationOf(response, target, apisFor(reply.request)),
    };
    void reply.hijack();
    const isEvents = response.headers['content-type']?.startsWith('text/event-stream');
    if (socket ?? isEvents) endless.add(reply.raw);
    if (socket) {
      tunnel(incoming.socket, socket, response);
      return reply;
    }
    reply.raw.writeHead(response.statusCode ?? 502, headers);
    // A stream's first bytes may be long in coming.
    if (headers['content-length'] === undefined) reply.raw.flushHeaders();
    pipeline(response, reply.raw, () => undefined);
    return reply;
  }

  /** The browser follows a redirect by itself, so it is given one only back through the proxy. */
  function locationOf(
    { statusCode = 0, headers: { location } }: IncomingMessage,
    target: URL,
    apis: ListedApis,
  ): OutgoingHttpHeaders {
    if (location === undefined) return {};
    const address = URL.parse(location, target.href);
    if (!REDIRECTS.includes(statusCode)) return { location };
    const path = address && apis.pathTo(address);
    if (path) return { location: path };
    const detail = `${target.origin} redirects to an address that is not in ${apis.name}, at ${address?.origin ?? 'no origin'}.`;
    throw new Problem(502, detail, { code: 'redirect-not-listed' });
  }
}
