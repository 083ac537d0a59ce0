import { barcodeKey, skuKey } from '#store/contracts/catalog';
import type { Product } from '#store/contracts/catalog';
import type { Database } from '../database.ts';
import { barcodesOf } from './read-products.ts';
import { addWords, removeWords, searchKeyOf } from './search-index.ts';
import type { ProductRow } from './tables.ts';

/** A product as it should be from now on. Without `openPrice`, that stays as it is. */
export type ProductRecord = Pick<Product, 'openPrice'> &
  Required<Omit<Product, 'categoryName' | 'onHand' | 'version' | 'openPrice'>>;

interface Change {
  readonly before: ProductRow | undefined;
  readonly after: ProductRow;
}

// Stock is not among them: sales move it without the catalog's lock.
const EDITED = [
  'sku',
  'skuKey',
  'name',
  'searchKey',
  'barcodes',
  'categoryId',
  'price',
  'cost',
  'taxRateId',
  'soldBy',
  'openPrice',
  'reorderLevel',
  'archived',
  'version',
  'revision',
] as const;

/**
 * Adds or replaces up to a few hundred products that have been checked, with all that is derived
 * from them. The transaction must hold the catalog's lock.
 */
export async function writeProducts(
  db: Database,
  revision: number,
  records: readonly ProductRecord[],
): Promise<void> {
  if (records.length === 0) return;
  const ids = records.map((record) => record.id);
  const rows = await db.selectFrom('products').selectAll().where('id', 'in', ids).execute();
  const existing = new Map(rows.map((row) => [row.id, row]));
  const changes = records.map((record): Change => {
    const before = existing.get(record.id);
    return { before, after: toRow(record, before, revision) };
  });

  await db
    .insertInto('products')
    .values(changes.map((change) => change.after))
    .onConflict((clash) =>
      clash
        .column('id')
        .doUpdateSet((eb) =>
          Object.fromEntries(EDITED.map((column) => [column, eb.ref(`excluded.${column}`)])),
        ),
    )
    .execute();
  await writeBarcodes(db, changing(changes, 'barcodes'));
  await writeWords(db, changing(changes, 'searchKey', 'archived'));
  await writePrices(db, changing(changes, 'price', 'taxRateId'));
  await writeTallies(db, changing(changes, 'categoryId', 'archived'));
}

/** Adds to, or takes from, the number of products in a category. */
export async function addToTally(
  db: Database,
  tally: { categoryId: string; archived: number; products: number },
): Promise<void> {
  await db
    .insertInto('productTallies')
    .values(tally)
    .onConflict((clash) =>
      clash.columns(['categoryId', 'archived']).doUpdateSet((eb) => ({
        products: eb('productTallies.products', '+', tally.products),
      })),
    )
    .execute();
}

function toRow(
  record: ProductRecord,
  before: ProductRow | undefined,
  revision: number,
): ProductRow {
  return {
    id: record.id,
    sku: record.sku,
    skuKey: skuKey(record.sku),
    name: record.name,
    searchKey: searchKeyOf(record.name, [record.sku, ...record.barcodes]),
    barcodes: record.barcodes.join(' '),
    categoryId: record.categoryId,
    price: record.price,
    cost: record.cost,
    taxRateId: record.taxRateId,
    soldBy: record.soldBy,
    openPrice: record.soldBy === 'piece' ? Number(record.openPrice ?? before?.openPrice ?? 0) : 0,
    reorderLevel: record.reorderLevel,
    archived: Number(record.archived),
    version: (before?.version ?? 0) + 1,
    revision,
    onHand: 0,
    movementCount: 0,
  };
}

function changing(changes: readonly Change[], ...columns: (keyof ProductRow)[]): Change[] {
  return changes.filter(({ before, after }) => columns.some((key) => before?.[key] !== after[key]));
}

async function writeBarcodes(db: Database, changes: readonly Change[]): Promise<void> {
  for (const { before } of changes) {
    if (!before?.barcodes) continue;
    await db
      .deleteFrom('productBarcodes')
      .where('barcodeKey', 'in', barcodesOf(before).map(barcodeKey))
      .where('productId', '=', before.id)
      .execute();
  }
  const rows = changes.flatMap(({ after }) =>
    barcodesOf(after).map((code) => ({ barcodeKey: barcodeKey(code), productId: after.id })),
  );
  if (rows.length === 0) return;
  await db
    .insertInto('productBarcodes')
    .values(rows)
    // An import may give a barcode to one product a batch before it takes it from another.
    .onConflict((clash) =>
      clash.column('barcodeKey').doUpdateSet((eb) => ({ productId: eb.ref('excluded.productId') })),
    )
    .execute();
}

async function writeWords(db: Database, changes: readonly Change[]): Promise<void> {
  for (const { before } of changes) if (before) await removeWords(db, before);
  await addWords(
    db,
    changes.map((change) => change.after),
  );
}

async function writePrices(db: Database, changes: readonly Change[]): Promise<void> {
  if (changes.length === 0) return;
  const since = new Date().toISOString();
  const rows = changes.map(({ after: { id, version, price, taxRateId } }) => ({
    productId: id,
    version,
    since,
    price,
    taxRateId,
  }));
  await db.insertInto('productPrices').values(rows).execute();
}

async function writeTallies(db: Database, changes: readonly Change[]): Promise<void> {
  const tallies = new Map<string, Parameters<typeof addToTally>[1]>();
  const count = ({ categoryId, archived }: ProductRow, step: number): void => {
    const key = `${archived} ${categoryId ?? ''}`;
    const products = (tallies.get(key)?.products ?? 0) + step;
    tallies.set(key, { categoryId: categoryId ?? '', archived, products });
  };
  for (const { before, after } of changes) {
    if (before) count(before, -1);
    count(after, 1);
  }
  for (const tally of tallies.values()) await addToTally(db, tally);
}
