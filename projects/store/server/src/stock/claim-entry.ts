import { hash } from 'node:crypto';
import type { SavedLine, StockEntry } from '#store/contracts/stock';
import { Problem } from '#server/plugin';
import type { Database } from '../database.ts';

type StoredLine = Pick<SavedLine, 'productId' | 'quantity'>;

/**
 * Takes an entry's id. Returns false when this very entry has taken it before.
 * @throws Problem 409 `id-reused`, with the lines that were `saved` under the id.
 */
export async function claimEntry(
  trx: Database,
  entry: Omit<StockEntry, 'sentAt'>,
): Promise<boolean> {
  const { id, ...contents } = entry;
  const digest = hash('sha256', JSON.stringify(contents));
  const lines = JSON.stringify(
    contents.lines.map(({ productId, quantity }): StoredLine => ({ productId, quantity })),
  );
  const claimed = await trx
    .insertInto('stockEntries')
    .values({ id, digest, lines })
    .onConflict((clash) => clash.doNothing())
    .returning('id')
    .executeTakeFirst();
  if (claimed) return true;
  const first = await trx
    .selectFrom('stockEntries')
    .select(['digest', 'lines'])
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  if (first.digest === digest) return false;

  const stored =
    first.lines === null ? await fromLedger(trx, entry) : (JSON.parse(first.lines) as StoredLine[]);
  const detail =
    'This entry was already saved, with other lines. Check the ledger before going on.';
  throw new Problem(409, detail, { code: 'id-reused', saved: await withNames(trx, stored) });
}

/** The ledger holds a count's difference and not its figure, but a count can be sent twice. */
function fromLedger(trx: Database, { id, lines }: StockEntry): Promise<StoredLine[]> {
  const productIds = lines.map(({ productId }) => productId);
  return trx
    .selectFrom('stockMovements')
    .select(['productId', 'quantity'])
    .where('productId', 'in', productIds)
    .where('reference', '=', id)
    .where('kind', '<>', 'count')
    .execute();
}

async function withNames(trx: Database, lines: readonly StoredLine[]): Promise<SavedLine[]> {
  if (lines.length === 0) return [];
  const ids = lines.map(({ productId }) => productId);
  const products = await trx
    .selectFrom('products')
    .select(['id', 'name', 'soldBy'])
    .where('id', 'in', ids)
    .execute();
  return lines.flatMap((line) => {
    const product = products.find(({ id }) => id === line.productId);
    return product ? [{ ...line, name: product.name, soldBy: product.soldBy }] : [];
  });
}
