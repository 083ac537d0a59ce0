import { extname } from 'node:path';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { contentType } from 'mime-types';
import { compressHard, encodeReply } from './compression.ts';

/** For a file whose address changes whenever its content does. */
export const IMMUTABLE = 'public, max-age=31536000, immutable';

/** For a file that a browser may keep, but must ask about before each use. */
export const REVALIDATED = 'no-cache';

/** The headers of a public file that pages on other origins may load. */
export const FOR_ANY_ORIGIN = {
  'access-control-allow-origin': '*',
  'cross-origin-resource-policy': 'cross-origin',
};

export interface StaticFile {
  /** Its extension gives the content type. */
  readonly path: string;
  /** Any digest of the content. It is the cache's key and the ETag. */
  readonly hash: string;
  readonly cacheControl: string;
  /** In place of the one that the extension gives. */
  readonly type?: string;
  /** The request headers that chose this file. */
  readonly vary?: readonly string[];
  /** Called only when neither the browser nor the cache has the content. */
  readonly read: () => Promise<Buffer>;
  /** A copy that was compressed ahead, harder than a visitor could wait for. */
  readonly readBrotli?: () => Promise<Buffer | undefined>;
  /** Such a file is compressed again for later visitors, harder, once the first has it. */
  readonly isOnFirstScreen?: boolean;
}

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
  const vary = ['accept-encoding', ...(file.vary ?? [])].join(', ');
  const headers = { etag: `W/${tag}`, 'cache-control': file.cacheControl, vary };
  if (request.headers['if-none-match']?.includes(tag)) {
    return reply.code(304).headers(headers).send();
  }
  const type = file.type ?? (contentType(extname(file.path)) || 'application/octet-stream');
  const isCompressible = COMPRESSIBLE.test(type);
  const body = await encodeReply(
    reply,
    isCompressible ? ['br', 'gzip'] : [],
    (encode, encoding) => {
      const key = `${encoding} ${file.hash}`;
      const context = async (): Promise<Buffer> => {
        const ready = encoding === 'br' ? await file.readBrotli?.() : undefined;
        if (ready) return ready;
        const bytes = await file.read();
        const encoded = await encode(bytes);
        if (encoding === 'br' && file.isOnFirstScreen)
          compressHard(bytes).then(
            (smaller) => bodies.set(key, smaller),
            () => undefined,
          );
        return encoded;
      };
      return bodies.forceFetch(key, { context });
    },
  );
  void reply.headers(headers).type(type);
  return reply.send(isCompressible ? body : rangeOf(body, reply));
}

/** The one part that a media element asks for. Any other `Range` gets the whole, as RFC 9110 allows. */
function rangeOf(body: Buffer, reply: FastifyReply): Buffer {
  void reply.header('accept-ranges', 'bytes');
  const { range = '', 'if-range': condition } = reply.request.headers;
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  // The ETag is weak, so it meets no `If-Range`.
  if (!(from || to) || condition !== undefined) return body;
  const start = from ? Number(from) : Math.max(0, body.length - Number(to));
  const part = body.subarray(start, from && to ? Number(to) + 1 : undefined);
  const span = part.length > 0 ? `${start}-${start + part.length - 1}` : '*';
  void reply.code(part.length > 0 ? 206 : 416);
  void reply.header('content-range', `bytes ${span}/${body.length}`);
  return part;
}
