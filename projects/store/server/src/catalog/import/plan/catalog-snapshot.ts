import { isDeepStrictEqual } from 'node:util';
import type { StoreSettings } from '#store/contracts/settings';
import { Problem } from '#server/plugin';
import type { Database, Tables } from '../../../database.ts';
import { readStoreSettings } from '../../../settings/public-api.ts';
import type { ProductRow } from '../../tables.ts';

/** The state of the store that a file was checked against. */
export interface CatalogSnapshot {
  readonly revision: number;
  readonly settings: StoreSettings;
  readonly categories: readonly Tables['categories'][];
}

/** More edits than this during one check can only be another import. */
const EDITS_COMPARED = 2000;

export async function takeSnapshot(db: Database): Promise<CatalogSnapshot> {
  const { revision } = await db
    .selectFrom('catalogState')
    .select('revision')
    .executeTakeFirstOrThrow();
  return {
    revision,
    settings: await readStoreSettings(db),
    categories: await db.selectFrom('categories').selectAll().orderBy('id').execute(),
  };
}

/**
 * Makes sure, under the catalog's lock, that nothing the import relies on has changed since the
 * snapshot. Edits to other products do not stand in its way.
 */
export async function checkSnapshotHolds(
  trx: Database,
  snapshot: CatalogSnapshot,
  isAffected: (product: Pick<ProductRow, 'id' | 'skuKey' | 'barcodes'>) => boolean,
): Promise<void> {
  const now = await takeSnapshot(trx);
  if (now.settings.version !== snapshot.settings.version) throw overtaken("the store's settings");
  if (!isDeepStrictEqual(now.categories, snapshot.categories)) throw overtaken('the categories');
  const edited = await trx
    .selectFrom('products')
    .select(['id', 'sku', 'skuKey', 'barcodes'])
    .where('revision', '>', snapshot.revision)
    .limit(EDITS_COMPARED)
    .execute();
  const product = edited.length === EDITS_COMPARED ? edited[0] : edited.find(isAffected);
  if (product) throw overtaken(`the product with SKU ${product.sku}`);
}

function overtaken(what: string): Problem {
  const detail = `Someone changed ${what} while the file was being checked. Nothing was imported. Try again.`;
  return new Problem(409, detail, { code: 'conflict' });
}
