import { sql } from 'kysely';
import type { Database } from '../../../database.ts';

const EXPORTS_KEPT = 1000;

/** Notes that an export ran, from `startedAt` until now. */
export async function recordExport(db: Database, startedAt: string): Promise<void> {
  await db
    .insertInto('productExports')
    .values({ startedAt, finishedAt: new Date().toISOString() })
    .onConflict((clash) => clash.column('startedAt').doNothing())
    .execute();
  await db
    .deleteFrom('productExports')
    .where('startedAt', 'not in', (eb) =>
      eb
        .selectFrom('productExports')
        .select('startedAt')
        .orderBy('startedAt', 'desc')
        .limit(EXPORTS_KEPT),
    )
    .execute();
}

/**
 * The products whose level in a file is out of date: they had that level when it was imported or
 * exported, and a sale, a delivery or a count has moved it since. A store with no export on record
 * may have made one before it kept the record, so there any earlier level counts.
 * @param levels By product id.
 */
export async function staleLevels(
  db: Database,
  levels: ReadonlyMap<string, number>,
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
    .where('moved.kind', 'not in', ['import', 'opening'])
    .where(
      sql<boolean>`moved.balance - moved.quantity = case moved.product_id ${sql.join(cases, sql` `)} end`,
    )
    .where((eb) => {
      const exports = eb.selectFrom('productExports').select('startedAt');
      return eb.or([
        eb('before.kind', '=', 'import'),
        eb.not(eb.exists(exports)),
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
