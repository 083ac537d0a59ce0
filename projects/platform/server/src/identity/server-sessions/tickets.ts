import { digestOf } from '../../core/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { deleteLapsed } from '../../database/public-api.ts';
import { openVault } from '../../people/public-api.ts';

/** Keeps a value for whoever first brings the secret, at any instance. */
export async function issueTicket(
  context: ServerContext,
  secret: string,
  value: unknown,
  seconds: number,
): Promise<void> {
  const { db } = context;
  const key = digestOf(secret);
  const sealed = await (await openVault(context)).seal(key, value);
  await deleteLapsed(db, 'serverTickets', 'expiresAt', Date.now());
  await db
    .insertInto('serverTickets')
    .values({ key, sealed, expiresAt: Date.now() + seconds * 1000 })
    .execute();
}

/** The value, once. Undefined when it has been taken, has expired, or was never there. */
export async function redeemTicket<T>(
  context: ServerContext,
  secret: string,
): Promise<T | undefined> {
  const key = digestOf(secret);
  const row = await context.db
    .deleteFrom('serverTickets')
    .where('key', '=', key)
    .where('expiresAt', '>', Date.now())
    .returning('sealed')
    .executeTakeFirst();
  return row && (await openVault(context)).open<T>(key, row.sealed);
}
