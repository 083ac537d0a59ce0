import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { CLEAR_PATH } from '#contracts/frames';
import { isLoopback } from '#contracts/identity';
import { MANIFEST_FILE } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import { sendPage } from './dev-page.ts';

/** Where an app that is being worked on comes from: a folder, or a dev server. */
export interface DevApp {
  manifest(): Manifest | Promise<Manifest>;
  answer(request: IncomingMessage, response: ServerResponse): void | Promise<void>;
  upgrade?(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

/** Serves a framed app on this machine, for a shell's override. */
export async function serveFrame(app: DevApp, port: number, portal?: string): Promise<Server> {
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = request.url?.replace(/\?.*/, '');
    if (!isForThisMachine(request)) {
      response.writeHead(403).end('Open this as localhost.');
    } else if (request.headers['service-worker'] !== undefined) {
      response.writeHead(404).end();
    } else if (path === `/${MANIFEST_FILE}`) {
      response.setHeader('access-control-allow-origin', '*').setHeader('cache-control', 'no-store');
      const json = JSON.stringify(await app.manifest());
      response.writeHead(200, { 'content-type': 'application/json' }).end(json);
    } else if (path === CLEAR_PATH) {
      // Not "cookies": those of localhost are shared by all its ports, and so with the portal.
      response.setHeader('clear-site-data', '"storage"');
      sendPage(response, Buffer.from('<!doctype html>'), { portal, base: '/' });
    } else {
      await app.answer(request, response);
    }
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error: unknown) => {
      const message = error instanceof Error ? error.message : String(error);
      console.error(message);
      if (response.headersSent) response.destroy();
      else response.writeHead(502, { 'content-type': 'text/plain; charset=utf-8' }).end(message);
    });
  });
  server.on('upgrade', (request, socket, head) => {
    if (app.upgrade && isForThisMachine(request)) app.upgrade(request, socket, head);
    else socket.destroy();
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

/** Another site could point its own name at 127.0.0.1, and read the app. */
function isForThisMachine({ headers: { host = '' } }: IncomingMessage): boolean {
  return isLoopback(`http://${host.replace(/^[\w.-]+\.(?=localhost\b)/, '')}`);
}
