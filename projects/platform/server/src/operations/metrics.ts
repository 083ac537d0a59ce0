import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, Histogram, Registry } from '@prometheus-io/client';
import { DatabaseUnavailable } from '../database/public-api.ts';
import { Problem } from '../http/public-api.ts';
import type { ServerSettings } from '../core/public-api.ts';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** `/metrics`, for Prometheus. It is there only when the settings hold a token for it. */
export function addMetrics(server: FastifyInstance, { metricsToken }: ServerSettings): void {
  const registry = metricsToken === undefined ? undefined : measure(server);
  const expected = digest(`Bearer ${metricsToken ?? ''}`);

  server.get('/metrics', { logLevel: 'warn' }, async ({ headers }, reply) => {
    if (!registry)
      throw new Problem(404, 'Metrics are off. LEMONMART_METRICS_TOKEN turns them on.');
    if (!timingSafeEqual(digest(headers.authorization ?? ''), expected)) {
      void reply.header('www-authenticate', 'Bearer');
      throw new Problem(401, 'Send LEMONMART_METRICS_TOKEN as a bearer token.');
    }
    void reply.type(registry.contentType).header('cache-control', 'no-store');
    return registry.metrics();
  });
}

function measure(server: FastifyInstance): Registry {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const durations = new Histogram({
    name: 'http_request_duration_seconds',
    help: 'How long answers took, by the pattern of their route.',
    labelNames: ['method', 'route', 'status'],
    registers: [registry],
  });
  const outages = new Counter({
    name: 'lemonmart_database_failures_total',
    help: 'Requests that failed because the database was unreachable, busy, full or unwritable.',
    labelNames: ['outage'],
    registers: [registry],
  });

  server.addHook('onResponse', async ({ method, routeOptions }, reply) => {
    const labels = { method, route: routeOptions.url ?? 'none', status: reply.statusCode };
    durations.observe(labels, reply.elapsedTime / 1000);
  });
  server.addHook('onError', async (_request, _reply, error) => {
    if (error instanceof DatabaseUnavailable) outages.inc({ outage: error.outage });
  });
  return registry;
}
