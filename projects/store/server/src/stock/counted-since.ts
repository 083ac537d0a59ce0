import type { Database } from '../database.ts';

/** The movements that set the stock to what is on the shelf. */
export const COUNTS = ['count', 'import'] as const;

/** Those of these products whose shelf has been counted after a time. */
export async function countedSince(
  db: Database,
  productIds: readonly string[],
  time: string,
): Promise<Set<string>> {
  const counts = await db
    .selectFrom('stockMovements')
    .select('productId')
    .where('productId', 'in', productIds)
    .where('kind', 'in', COUNTS)
    .where((eb) => eb(eb.fn.coalesce('happenedAt', 'at'), '>=', time))
    .execute();
  return new Set(counts.map(({ productId }) => productId));
}
