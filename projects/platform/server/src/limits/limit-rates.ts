import rateLimitPlugin from '@fastify/rate-limit';
import type { CreateRateLimitOptions } from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Problem } from '../http/public-api.ts';
import type { ServerSettings } from '../core/public-api.ts';
import { LIMITS } from './limits.ts';

// Each instance counts for itself, in memory: these limits shield its own processor, and a
// refusal must cost the database nothing. The limits on signing in are the shared ones.

/** Limits all requests by the address that they come from. */
export function limitAddresses(server: FastifyInstance, settings: ServerSettings): void {
  const max = perCaller(settings) * LIMITS.callersPerAddress;
  if (max === 0) return;
  void server.register(rateLimitPlugin, { global: false }).after(() => {
    limit(
      server,
      { max },
      'address',
      ({ routeOptions }) => routeOptions.config.rateLimit !== false,
    );
  });
}

/**
 * Limits each caller, so that one runaway tab cannot use up its whole office's allowance.
 * @param atMost A lower limit for the routes of this scope.
 */
export function limitCallers(
  api: FastifyInstance,
  settings: ServerSettings,
  atMost = Infinity,
): void {
  const max = Math.min(perCaller(settings), atMost);
  if (max === 0) return;
  limit(
    api,
    { max, keyGenerator: ({ caller }) => caller.id },
    'caller',
    ({ routeOptions, is404 }) => !is404 && routeOptions.config.access !== 'public',
  );
}

function perCaller({ rateLimit }: ServerSettings): number {
  return rateLimit ?? LIMITS.requestsPerCallerMinute;
}

function limit(
  scope: FastifyInstance,
  options: CreateRateLimitOptions,
  unit: string,
  applies: (request: FastifyRequest) => boolean,
): void {
  const count = scope.createRateLimit({ ...options, timeWindow: 60_000 });
  scope.addHook('onRequest', async (request) => {
    if (!applies(request)) return;
    const tally = await count(request);
    if (tally.isAllowed || !tally.isExceeded) return;
    const { max, ttlInSeconds: retryAfter } = tally;
    const detail = `Too many requests: one ${unit} may make ${max} a minute. Try again in ${retryAfter} s.`;
    throw new Problem(429, detail, { code: 'rate-limited', retryAfter });
  });
}
