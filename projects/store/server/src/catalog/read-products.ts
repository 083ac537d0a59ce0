import { barcodeForms, barcodeKey, skuKey } from '#store/contracts/catalog';
import type { Product, ProductChanges } from '#store/contracts/catalog';
import { Problem } from '#server/plugin';
import type { Database } from '../database.ts';
import type { ProductRow } from './tables.ts';

const CHANGES_PER_PAGE = 1000;

/** A price that a product had. `until` is null for the current one. */
export interface PricePeriod {
  readonly price: number;
  readonly taxRateId: string;
  readonly since: string;
  readonly until: string | null;
}

/** The products that have these ids, archived ones too. An unknown id is left out. */
export async function productsById(
  db: Database,
  ids: readonly string[],
): Promise<Map<string, Product>> {
  if (ids.length === 0) return new Map();
  const rows = await db
    .selectFrom('products')
    .leftJoin('categories', 'categories.id', 'products.categoryId')
    .selectAll('products')
    .select('categories.name as categoryName')
    .where('products.id', 'in', ids)
    .execute();
  return new Map(rows.map((row) => [row.id, toProduct(row)]));
}

export async function productsInOrder(
  db: Database,
  rows: readonly { id: string }[],
): Promise<Product[]> {
  const ids = rows.map((row) => row.id);
  const products = await productsById(db, ids);
  return ids.flatMap((id) => products.get(id) ?? []);
}

/** @throws Problem 404 */
export async function readProduct(db: Database, id: string): Promise<Product> {
  const product = (await productsById(db, [id])).get(id);
  if (!product) throw new Problem(404, 'There is no such product.');
  return product;
}

/** The product with this barcode, in any of its forms, or else this SKU. It may be archived. */
export async function productByCode(db: Database, code: string): Promise<Product | undefined> {
  for (const form of barcodeForms(code)) {
    const listed = await db
      .selectFrom('productBarcodes')
      .select('productId')
      .where('barcodeKey', '=', barcodeKey(form))
      .executeTakeFirst();
    if (listed) return readProduct(db, listed.productId);
  }
  const found = await db
    .selectFrom('products')
    .select('id')
    .where('skuKey', '=', skuKey(code))
    .executeTakeFirst();
  return found && readProduct(db, found.id);
}

/** Every price and tax rate that a product has had, oldest first. */
export async function priceHistory(db: Database, productId: string): Promise<PricePeriod[]> {
  const rows = await db
    .selectFrom('productPrices')
    .select(['price', 'taxRateId', 'since'])
    .where('productId', '=', productId)
    .orderBy('version')
    .execute();
  return rows.map((row, index) => ({ ...row, until: rows[index + 1]?.since ?? null }));
}

/** The products that changed after a cursor, which is `<revision>.<id>`. */
export async function productChanges(db: Database, cursor = '0.0'): Promise<ProductChanges> {
  const [revision, id = ''] = cursor.split('.');
  const rows = await db
    .selectFrom('products')
    .select(['id', 'revision'])
    .where((eb) => eb(eb.refTuple('revision', 'id'), '>', eb.tuple(Number(revision), id)))
    .orderBy('revision')
    .orderBy('id')
    .limit(CHANGES_PER_PAGE)
    .execute();
  const last = rows.at(-1);
  return {
    items: await productsInOrder(db, rows),
    cursor: last ? `${last.revision}.${last.id}` : cursor,
    more: rows.length === CHANGES_PER_PAGE,
  };
}

export function barcodesOf(row: Pick<ProductRow, 'barcodes'>): string[] {
  return row.barcodes === '' ? [] : row.barcodes.split(' ');
}

function toProduct(row: ProductRow & { categoryName: string | null }): Product {
  return {
    id: row.id,
    sku: row.sku,
    name: row.name,
    barcodes: barcodesOf(row),
    categoryId: row.categoryId,
    categoryName: row.categoryName,
    price: row.price,
    cost: row.cost,
    taxRateId: row.taxRateId,
    soldBy: row.soldBy,
    ...(row.openPrice === 1 && { openPrice: true }),
    reorderLevel: row.reorderLevel,
    onHand: row.onHand,
    archived: row.archived === 1,
    version: row.version,
  };
}
