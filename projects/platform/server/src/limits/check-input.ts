import type { FastifyInstance } from 'fastify';
import { Problem } from '../http/public-api.ts';
import { LIMITS } from './limits.ts';

/** Refuses, before any schema has to look at it, input that no route has a use for. */
export function checkInput(api: FastifyInstance): void {
  api.addHook('preValidation', async ({ params, query, body }) => {
    for (const part of [params, query, body]) check(part, []);
  });
}

function check(value: unknown, path: string[]): void {
  if (typeof value === 'string' && value.includes('\0')) {
    throw invalid(path, 'Text may not hold the NUL character.');
  }
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return;
  if (path.length >= LIMITS.nesting) {
    throw invalid(path.slice(0, 1), `Nested deeper than the limit of ${LIMITS.nesting} levels.`);
  }
  for (const [key, member] of Object.entries(value)) {
    path.push(key);
    check(member, path);
    path.pop();
  }
}

function invalid(path: string[], message: string): Problem {
  const field = path.join('.');
  const errors = [{ field, message }];
  return new Problem(400, `${field || 'body'}: ${message}`, { code: 'invalid', errors });
}
