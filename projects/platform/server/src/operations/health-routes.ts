import { sql } from 'kysely';
import type { Routes, ServerContext } from '../core/public-api.ts';

/** Probes come every few seconds, and would drown the log. Their failures still reach it. */
const PROBE = { logLevel: 'warn', config: { rateLimit: false } } as const;

/** `/healthz` says that the process runs, and `/readyz` that it can reach its database. */
export function healthRoutes(routes: Routes, { db }: ServerContext): void {
  routes.get('/healthz', PROBE, () => ({ status: 'ok' }));

  routes.get('/readyz', PROBE, async () => {
    await sql`select 1`.execute(db);
    return { status: 'ok' };
  });
}
