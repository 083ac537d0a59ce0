import type { Audience } from '#contracts/registry';
import type { Database, Tables } from '../../database/public-api.ts';
import type { Rollout } from './rollout.ts';

/** Runs one change to the registry, wholly or not at all, and alone among all instances. */
export function inRegistryLock<T>(db: Database, change: (db: Database) => Promise<T>): Promise<T> {
  return db.transaction().execute(async (transaction) => {
    await transaction
      .updateTable('registryLock')
      .set((column) => ({ changes: column('changes', '+', 1) }))
      .execute();
    return change(transaction);
  });
}

export async function findRollout(db: Database, name: string): Promise<Rollout | undefined> {
  const row = await db
    .selectFrom('remotes')
    .selectAll()
    .where('name', '=', name)
    .executeTakeFirst();
  return row && toRollout(row);
}

export async function saveRollout(db: Database, { name, ...rollout }: Rollout): Promise<void> {
  const columns = {
    live: rollout.live,
    earlier: JSON.stringify(rollout.earlier),
    canary: rollout.canary?.version ?? null,
    audience: rollout.canary && JSON.stringify(rollout.canary.audience),
    bundled: rollout.bundled,
    followsBundle: Number(rollout.followsBundle),
  };
  await db
    .insertInto('remotes')
    .values({ name, ...columns })
    .onConflict((conflict) => conflict.column('name').doUpdateSet(columns))
    .execute();
}

/** The base paths that live versions and canaries answer at. */
export function pathsInUse(db: Database): Promise<{ name: string; basePath: string }[]> {
  return db
    .selectFrom('remotes')
    .innerJoin('remoteVersions', 'remoteVersions.name', 'remotes.name')
    .where((where) => where('version', 'in', [where.ref('live'), where.ref('canary')]))
    .select(['remotes.name', 'basePath'])
    .execute();
}

export function toRollout({ audience, canary, ...row }: Tables['remotes']): Rollout {
  return {
    ...row,
    earlier: JSON.parse(row.earlier) as string[],
    canary:
      canary && audience ? { version: canary, audience: JSON.parse(audience) as Audience } : null,
    followsBundle: row.followsBundle === 1,
  };
}
