import type { Product } from '#store/contracts/catalog';
import { toDecimal } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import type { CsvCell, CsvRows } from '../../csv/public-api.ts';
import type { Database } from '../../database.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { finishImport } from '../change-catalog.ts';
import { productsInOrder } from '../read-products.ts';
import { FIELDS } from './columns/columns.ts';
import type { Field } from './columns/columns.ts';
import { recordExport } from './plan/stale-stock.ts';

/** A checkout may wait for one batch at each of its turns on the event loop. */
const ROWS_PER_BATCH = 100;

/** Every product, archived ones too, in order of SKU and under `EXPORT_HEADER`. */
export async function* exportRows(db: Database): AsyncGenerator<CsvRows> {
  await finishImport(db);
  const startedAt = new Date().toISOString();
  const settings = await readStoreSettings(db);
  for (let after: string | undefined = ''; after !== undefined;) {
    const keys: { id: string; skuKey: string }[] = await db
      .selectFrom('products')
      .select(['id', 'skuKey'])
      .where('skuKey', '>', after)
      .orderBy('skuKey')
      .limit(ROWS_PER_BATCH)
      .execute();
    const products = await productsInOrder(db, keys);
    yield products.map((product) => rowOf(product, settings));
    after = keys[ROWS_PER_BATCH - 1]?.skuKey;
  }
  // A full disk must not spoil an export that is whole.
  await recordExport(db, startedAt).catch(() => undefined);
}

function rowOf(product: Product, { currencyDecimals, taxRates }: StoreSettings): CsvCell[] {
  const { cost = null } = product;
  const money = (amount: number): CsvCell => ({ decimal: toDecimal(amount, currencyDecimals) });
  const quantity = (thousandths: number): CsvCell => Number(toDecimal(thousandths, 3));
  const cells: Record<Field, CsvCell> = {
    sku: product.sku,
    name: product.name,
    price: money(product.price),
    barcode: product.barcodes.join('|'),
    category: product.categoryName,
    cost: cost === null ? null : money(cost),
    stock: quantity(product.onHand),
    soldBy: product.soldBy,
    taxRate: taxRates.find((rate) => rate.id === product.taxRateId)?.name ?? null,
    reorderLevel: quantity(product.reorderLevel),
    archived: product.archived ? 'yes' : 'no',
  };
  return FIELDS.map((field) => cells[field]);
}
