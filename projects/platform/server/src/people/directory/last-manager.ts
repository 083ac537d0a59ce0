import { Problem } from '../../http/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { actorOf } from './accounts.ts';
import type { Account } from './accounts.ts';

export const MANAGER = 'manager';

/**
 * Runs a change to people in a transaction, one at a time across all instances. Otherwise two
 * managers who demote each other at once would each see the other remain.
 */
export function changePeople<T>(
  context: ServerContext,
  change: (locked: ServerContext) => Promise<T>,
): Promise<T> {
  return context.db.transaction().execute(async (trx) => {
    await trx
      .updateTable('peopleLock')
      .set((eb) => ({ changes: eb('changes', '+', 1) }))
      .execute();
    return change({ ...context, db: trx });
  });
}

/** How many managers can sign in at an issuer. */
export async function countManagers(
  { db, settings }: ServerContext,
  issuer: string,
): Promise<number> {
  const { managers } = await db
    .selectFrom('personRoles')
    .innerJoin('people', 'people.id', 'personRoles.personId')
    .select((eb) => eb.fn.countAll<number>().as('managers'))
    .where((eb) => eb.and({ role: MANAGER, issuer, active: 1 }))
    .where('demo', '<=', Number(settings.demo))
    .executeTakeFirstOrThrow();
  return managers;
}

/** Call it inside {@link changePeople}, before a person stops being an active manager. */
export async function keepOneManager(locked: ServerContext, leaving: Account): Promise<void> {
  if (!leaving.active || !leaving.roles.includes(MANAGER)) return;
  if ((await countManagers(locked, leaving.issuer)) > 1) return;
  throw new Problem(
    409,
    `${actorOf(leaving).name} is the last active manager. Make someone else a manager first.`,
    { code: 'last-manager' },
  );
}
