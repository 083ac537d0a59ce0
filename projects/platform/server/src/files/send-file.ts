import { extname } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import negotiate from '@fastify/accept-negotiator';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { contentType } from 'mime-types';

/** For a file whose address changes whenever its content does. */
export const IMMUTABLE = 'public, max-age=31536000, immutable';

/** For a file that a browser may keep, but must ask about before each use. */
export const REVALIDATED = 'no-cache';

export interface StaticFile {
  /** Its extension gives the content type. */
  readonly path: string;
  /** Any digest of the content. It is the cache's key and the ETag. */
  readonly hash: string;
  readonly cacheControl: string;
  /** Called only when neither the browser nor the cache has the content. */
  readonly read: () => Promise<Buffer>;
}

const ENCODERS = {
  // The two qualities above 9 save under a tenth more, and would hold up the first visitor.
  br: (bytes: Buffer) =>
    promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
  gzip: (bytes: Buffer) => promisify(gzip)(bytes),
  identity: async (bytes: Buffer) => bytes,
};
type Encoding = keyof typeof ENCODERS;

const COMPRESSIBLE = /^text\/|json|xml|wasm|font\/[ot]tf/;

const bodies = new LRUCache<string, Buffer, () => Promise<Buffer>>({
  maxSize: 32 * 1024 * 1024,
  sizeCalculation: (body) => body.length + 256,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context: encode }) => encode(),
});

/** Answers with a file: typed, compressed as the browser accepts, or 304 when it has this one. */
export async function sendFile(
  request: FastifyRequest,
  reply: FastifyReply,
  file: StaticFile,
): Promise<FastifyReply> {
  const tag = `"${file.hash}"`;
  const headers = { etag: `W/${tag}`, 'cache-control': file.cacheControl, vary: 'accept-encoding' };
  if (request.headers['if-none-match']?.includes(tag)) {
    return reply.code(304).headers(headers).send();
  }
  const type = contentType(extname(file.path)) || 'application/octet-stream';
  const encoding = COMPRESSIBLE.test(type) ? acceptedEncoding(request) : 'identity';
  const body = await bodies.forceFetch(`${encoding} ${file.hash}`, {
    context: async () => ENCODERS[encoding](await file.read()),
  });
  if (encoding !== 'identity') void reply.header('content-encoding', encoding);
  return reply.headers(headers).type(type).send(body);
}

function acceptedEncoding({ headers }: FastifyRequest): Encoding {
  return negotiate<Encoding>(headers['accept-encoding'] ?? '', ['br', 'gzip']) ?? 'identity';
}
