import { sql } from 'kysely';
import type { Database } from '../../../database.ts';

/** The level that the latest import after a time gave each of these products, by id. */
export async function importedSince(
  db: Database,
  productIds: readonly string[],
  time: string,
): Promise<Map<string, number>> {
  if (productIds.length === 0) return new Map();
  const rows = await db
    .selectFrom('stockMovements')
    .select(['productId', 'balance'])
    .where('productId', 'in', productIds)
    .where('kind', '=', 'import')
    .where('at', '>', time)
    .orderBy('position')
    .execute();
  return new Map(rows.map(({ productId, balance }) => [productId, balance]));
}

/**
 * The products whose level in a file seems out of date, going by the ledger alone: they had that
 * level when it was imported or exported, and it has moved since. A store with no export on record
 * may have made one before it kept the record, so there any earlier level counts.
 * @param mayBeExport The file is not another system's. Only then does a later import outdate it.
 * @param levels By product id.
 */
export async function staleLevels(
  db: Database,
  levels: ReadonlyMap<string, number>,
  mayBeExport: boolean,
): Promise<Set<string>> {
  if (levels.size === 0) return new Set();
  const cases = [...levels].map(([id, level]) => sql`when ${id} then cast(${level} as bigint)`);
  const rows = await db
    .selectFrom('stockMovements as moved')
    .leftJoin('stockMovements as before', (join) =>
      join
        .onRef('before.productId', '=', 'moved.productId')
        .on((eb) => eb('before.position', '=', eb('moved.position', '-', 1))),
    )
    .select('moved.productId')
    .distinct()
    .where('moved.productId', 'in', [...levels.keys()])
    .where('moved.kind', 'not in', mayBeExport ? ['opening'] : ['import', 'opening'])
    .where(
      sql<boolean>`moved.balance - moved.quantity = case moved.product_id ${sql.join(cases, sql` `)} end`,
    )
    .where((eb) => {
      const exports = eb.selectFrom('productExports').select('startedAt');
      return eb.or([
        eb('moved.kind', '<>', 'import').and(
          eb('before.kind', '=', 'import').or(eb.not(eb.exists(exports))),
        ),
        eb.exists(
          exports
            .whereRef('startedAt', '<=', 'moved.at')
            .where(sql<boolean>`finished_at >= coalesce(${sql.ref('before.at')}, '')`),
        ),
      ]);
    })
    .execute();
  return new Set(rows.map(({ productId }) => productId));
}
