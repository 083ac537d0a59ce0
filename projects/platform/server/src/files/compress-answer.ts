import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import negotiate from '@fastify/accept-negotiator';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Less than this fits one packet as it is. */
const WORTHWHILE_LENGTH = 1400;

/**
 * An `onSend` hook for a route with large answers. Keep it off a route that returns a secret beside
 * the caller's own text, since the compressed size would tell of the secret.
 */
export async function compressAnswer(
  { headers }: FastifyRequest,
  reply: FastifyReply,
  body: unknown,
): Promise<unknown> {
  void reply.header('vary', 'accept-encoding');
  if (typeof body !== 'string' || body.length < WORTHWHILE_LENGTH) return body;
  if (!negotiate(headers['accept-encoding'] ?? '', ['gzip'])) return body;
  const compressed = await promisify(gzip)(body);
  void reply.header('content-encoding', 'gzip');
  return compressed;
}
