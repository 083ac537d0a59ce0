import * as z from 'zod/mini';
import { pageQueryShape, pageSchema } from '#contracts/http';
import { remoteNameSchema } from '#contracts/manifest';
import { remoteStatusSchema, remoteVersionInfoSchema } from '#contracts/registry';
import { Problem } from '../http/public-api.ts';
import type { Routes, ServerContext } from '../core/public-api.ts';
import { lastVersion } from './builds/versions.ts';
import { disabledRemotes } from './releases/disabled-remotes.ts';
import { toRollout } from './releases/rollout-store.ts';
import { remoteLimitOf } from './tokens/deploy-tokens.ts';

const config = { access: 'remotes:publish' } as const;
const querystring = z.object(pageQueryShape);

/** The routes that say what is published and who gets it. */
export function listRoutes(routes: Routes, context: ServerContext): void {
  const { db } = context;
  routes.get(
    '/remotes',
    { config, schema: { querystring, response: { 200: pageSchema(remoteStatusSchema) } } },
    async ({ caller, query: { page, pageSize } }) => {
      const only = await remoteLimitOf(db, caller);
      const all = db.selectFrom('remotes').selectAll().orderBy('name');
      const disabled = await disabledRemotes(context);
      const rows = (await all.execute()).filter(
        ({ name }) => (only ?? name) === name && !disabled.includes(name),
      );
      const items = rows.slice((page - 1) * pageSize, page * pageSize).map(toRollout);
      return { items, total: rows.length, page, pageSize };
    },
  );

  routes.get(
    '/remotes/:name/versions',
    {
      config,
      schema: {
        params: z.object({ name: remoteNameSchema }),
        querystring,
        response: { 200: pageSchema(remoteVersionInfoSchema) },
      },
    },
    async ({ params: { name }, query: { page, pageSize } }) => {
      const last = await lastVersion(db, name);
      if (!last || (await disabledRemotes(context)).includes(name))
        throw new Problem(404, `No remote named "${name}" has been published.`);
      const items = await db
        .selectFrom('remoteVersions')
        .select(['version', 'bytes', 'publishedAt', 'publishedBy'])
        .where('name', '=', name)
        .orderBy('position', 'desc')
        .limit(pageSize)
        .offset((page - 1) * pageSize)
        .execute();
      return { items, total: last.position, page, pageSize };
    },
  );
}
