import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Server } from 'node:http';
import { extname } from 'node:path';
import { contentType } from 'mime-types';
import { MANIFEST_FILE } from '#contracts/manifest';
import type { PackedRemote } from './pack-remote.ts';

/**
 * Serves a remote on this machine, for a shell's override. It is packed again whenever the shell
 * reads its manifest, so a reload shows what the bundler wrote last.
 */
export async function serveRemote(pack: () => PackedRemote, port: number): Promise<Server> {
  // Earlier files are kept, as an open tab may still ask for its lazy chunks.
  const files = new Map<string, Buffer>();

  function read(path: string): Buffer | undefined {
    if (path !== MANIFEST_FILE) return files.get(path);
    const remote = pack();
    for (const [file, bytes] of remote.files) files.set(file, bytes);
    return Buffer.from(JSON.stringify(remote.manifest));
  }

  const server = createServer(({ url = '/' }, response) => {
    response.setHeader('access-control-allow-origin', '*').setHeader('cache-control', 'no-cache');
    try {
      const path = decodeURIComponent(url.slice(1).replace(/\?.*/, ''));
      const bytes = read(path);
      const type = contentType(extname(path)) || 'application/octet-stream';
      response.writeHead(bytes ? 200 : 404, { 'content-type': type }).end(bytes);
    } catch (error) {
      console.error(error instanceof Error ? error.message : error);
      response.writeHead(500).end();
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}
