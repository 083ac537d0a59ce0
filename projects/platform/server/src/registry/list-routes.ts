import * as z from 'zod/mini';
import { pageQueryShape, pageSchema } from '#contracts/http';
import { remoteNameSchema } from '#contracts/manifest';
import { remoteDetailsSchema, versionDetailsSchema } from '#contracts/registry';
import type { RemoteDetails } from '#contracts/registry';
import type { Routes, ServerContext } from '../core/public-api.ts';
import type { Database } from '../database/public-api.ts';
import { Problem } from '../http/public-api.ts';
import { healthOf } from './health/load-counts.ts';
import { disabledRemotes } from './releases/disabled-remotes.ts';
import { findRollout, toRollout } from './releases/rollout-store.ts';
import { rollbackTargetOf } from './releases/rollout.ts';
import type { Rollout } from './releases/rollout.ts';
import { limitsOf } from './tokens/deploy-tokens.ts';

const config = { access: 'remotes:release' } as const;
const params = z.object({ name: remoteNameSchema });
const querystring = z.object(pageQueryShape);

/** The routes that say what is published, who gets it, and how it fares. */
export function listRoutes(routes: Routes, context: ServerContext): void {
  const { db } = context;
  routes.get(
    '/remotes',
    { config, schema: { querystring, response: { 200: pageSchema(remoteDetailsSchema) } } },
    async ({ caller, query: { page, pageSize } }) => {
      const { remote: only } = await limitsOf(db, caller);
      const all = db.selectFrom('remotes').selectAll().orderBy('name');
      const disabled = await disabledRemotes(context);
      const rows = (await all.execute()).filter(
        ({ name }) => (only ?? name) === name && !disabled.includes(name),
      );
      const items = [];
      for (const row of rows.slice((page - 1) * pageSize, page * pageSize)) {
        items.push(await detailsOf(db, toRollout(row)));
      }
      return { items, total: rows.length, page, pageSize };
    },
  );

  routes.get(
    '/remotes/:name',
    { config, schema: { params, response: { 200: remoteDetailsSchema } } },
    async ({ params: { name } }) => detailsOf(db, await listedRollout(context, name)),
  );

  routes.get(
    '/remotes/:name/versions',
    {
      config,
      schema: { params, querystring, response: { 200: pageSchema(versionDetailsSchema) } },
    },
    async ({ params: { name }, query: { page, pageSize } }) => {
      await listedRollout(context, name);
      const versions = db.selectFrom('remoteVersions').where('name', '=', name);
      const { total } = await versions
        .select(({ fn }) => fn.countAll<number>().as('total'))
        .executeTakeFirstOrThrow();
      const rows = await versions
        .select(['version', 'bytes', 'publishedAt', 'publishedBy'])
        .orderBy('position', 'desc')
        .limit(pageSize)
        .offset((page - 1) * pageSize)
        .execute();
      const items = [];
      for (const row of rows) items.push({ ...row, health: await healthOf(db, name, row.version) });
      return { items, total, page, pageSize };
    },
  );
}

async function listedRollout(context: ServerContext, name: string): Promise<Rollout> {
  const rollout = await findRollout(context.db, name);
  if (rollout && !(await disabledRemotes(context)).includes(name)) return rollout;
  throw new Problem(404, `No remote named "${name}" has been published.`);
}

async function detailsOf(db: Database, rollout: Rollout): Promise<RemoteDetails> {
  const { name, live, canary } = rollout;
  return {
    ...rollout,
    rollbackTarget: rollbackTargetOf(rollout),
    liveHealth: live === null ? null : await healthOf(db, name, live),
    canaryHealth: canary && (await healthOf(db, name, canary.version)),
  };
}
