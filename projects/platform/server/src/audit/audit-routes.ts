import { auditActionsSchema, auditEventSchema, auditQuerySchema } from '#contracts/audit';
import type { AuditEvent, AuditQuery } from '#contracts/audit';
import { pageSchema } from '#contracts/http';
import type { Page } from '#contracts/http';
import type { Database } from '../database/public-api.ts';
import type { Routes, ServerContext } from '../core/public-api.ts';
import { holdsWords } from './search-key.ts';

/** The log can be read, and by no route changed. */
export function auditRoutes(routes: Routes, { db }: ServerContext): void {
  const config = { access: 'audit:read' } as const;

  routes.get(
    '/audit',
    {
      config,
      schema: { querystring: auditQuerySchema, response: { 200: pageSchema(auditEventSchema) } },
    },
    ({ query }) => listEvents(db, query),
  );

  routes.get(
    '/audit/actions',
    { config, schema: { response: { 200: auditActionsSchema } } },
    async () => {
      const query = db.selectFrom('auditEvents').select('action').distinct().orderBy('action');
      return { actions: (await query.execute()).map((row) => row.action) };
    },
  );
}

async function listEvents(db: Database, query: AuditQuery): Promise<Page<AuditEvent>> {
  const { action, actorId, search, from, before, page, pageSize } = query;
  let matches = db.selectFrom('auditEvents');
  if (action) matches = matches.where('action', '=', action);
  if (actorId) matches = matches.where('actorId', '=', actorId);
  if (search) matches = matches.where(holdsWords(search));
  if (from) matches = matches.where('at', '>=', new Date(from).toISOString());
  if (before) matches = matches.where('at', '<', new Date(before).toISOString());

  const { total } = await matches
    .select((eb) => eb.fn.countAll<number>().as('total'))
    .executeTakeFirstOrThrow();
  const items = await matches
    .select(['id', 'at', 'actorId', 'actorName', 'action', 'summary'])
    .orderBy('at', 'desc')
    .orderBy('id', 'desc')
    .limit(pageSize)
    .offset((page - 1) * pageSize)
    .execute();
  return { items, total, page, pageSize };
}
