import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { decodeJwt } from 'jose';
import { WebSocketServer } from 'ws';

/** An API that says what it was sent, and whose token came with it. */
export class EchoApi {
  url = '';
  /** The path of each request so far. */
  readonly paths: string[] = [];
  /** The streams that are open. */
  readonly streams = new Set<ServerResponse>();
  readonly #server = createServer((request, response) => void this.#answer(request, response));
  readonly #sockets = new WebSocketServer({ server: this.#server });

  async start() {
    this.#sockets.on('connection', (socket, request) => {
      this.paths.push(request.url!.replace(/\?.*/, ''));
      socket.send(`Hello, ${userOf(request)}`);
      socket.on('message', (data, binary) =>
        String(data) === 'bye' ? socket.close(4001, 'As asked') : socket.send(data, { binary }),
      );
    });
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
    return this;
  }

  async stop() {
    for (const socket of this.#sockets.clients) socket.terminate();
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
  }

  async #answer(request: IncomingMessage, response: ServerResponse) {
    const { method, url = '', headers } = request;
    const { pathname, searchParams } = new URL(url, this.url);
    for (const what of ['allow-origin', 'allow-methods', 'expose-headers'])
      response.setHeader(`access-control-${what}`, '*');
    response.setHeader('access-control-allow-headers', '*, authorization');
    if (method === 'OPTIONS') return response.end();
    this.paths.push(pathname);
    const [user, body] = [userOf(request), await buffer(request).catch(() => Buffer.of())];

    switch (pathname.replace(/.*\//, '')) {
      case 'events':
        this.streams.add(response.once('close', () => this.streams.delete(response)));
        response.writeHead(200, { 'content-type': 'text/event-stream' });
        return response.write(`event: greeting\ndata: ${user}\n\n`);
      case 'export':
        response.setHeader('content-disposition', "attachment; filename*=UTF-8''Men%C3%BC.csv");
        return response.end(`For ${user}`);
      case 'moved':
        return response.writeHead(307, { location: searchParams.get('to')! }).end();
      case 'nothing':
        return response.writeHead(204).end();
      default: {
        const [type, text] = [headers['content-type'], body.subarray(0, 500).toString()];
        const status = Number(searchParams.get('status') ?? 200);
        response.writeHead(status, { 'content-type': 'application/json', 'x-total': '7' });
        return response.end(JSON.stringify({ method, url, user, type, text, bytes: body.length }));
      }
    }
  }
}

function userOf({ headers, url = '' }: IncomingMessage) {
  const token = headers.authorization?.slice(7) ?? /access_token=([^&]+)/.exec(url)?.[1];
  return token ? String(decodeJwt(token)['roles']) : 'nobody';
}
