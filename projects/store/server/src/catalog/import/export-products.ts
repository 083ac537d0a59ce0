import type { Product } from '#store/contracts/catalog';
import { toDecimal } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import type { CsvCell, CsvFormat, CsvRows } from '../../csv/public-api.ts';
import type { Database } from '../../database.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { finishImport } from '../change-catalog.ts';
import { productsInOrder } from '../read-products.ts';
import { EXPORT_HEADER, FIELDS } from './columns/columns.ts';
import type { Field } from './columns/columns.ts';
import { MARK_HEADING, markOf } from './round-trip/export-mark.ts';
import { ExportRecord } from './round-trip/exported-products.ts';

/** A checkout may wait for one batch at each of its turns on the event loop. */
const ROWS_PER_BATCH = 100;

export function exportHeader({ locale }: CsvFormat = {}): readonly string[] {
  return locale === undefined ? EXPORT_HEADER : [...EXPORT_HEADER, MARK_HEADING];
}

/** Every product, archived ones too, in order of SKU and under {@link exportHeader}. */
export async function* exportRows(
  db: Database,
  { locale }: CsvFormat = {},
): AsyncGenerator<CsvRows> {
  await finishImport(db);
  const record = await ExportRecord.start(db);
  const mark = locale === undefined ? [] : [markOf(record.startedAt)];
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
    await record.add(products);
    yield products.map((product) => [...rowOf(product, settings), ...mark]);
    after = keys[ROWS_PER_BATCH - 1]?.skuKey;
  }
  await record.finish();
}

function rowOf(product: Product, { currencyDecimals, taxRates }: StoreSettings): CsvCell[] {
  const { cost = null } = product;
  const money = (amount: number): CsvCell => ({ decimal: toDecimal(amount, currencyDecimals) });
  const quantity = (thousandths: number): CsvCell => Number(toDecimal(thousandths, 3));
  const text = (verbatim: string | null = null): CsvCell => verbatim && { verbatim };
  const cells: Record<Field, CsvCell> = {
    sku: text(product.sku),
    name: text(product.name),
    price: money(product.price),
    barcode: text(product.barcodes.join('|')),
    category: text(product.categoryName),
    cost: cost === null ? null : money(cost),
    stock: quantity(product.onHand),
    soldBy: product.soldBy,
    taxRate: text(taxRates.find((rate) => rate.id === product.taxRateId)?.name),
    reorderLevel: quantity(product.reorderLevel),
    archived: product.archived ? 'yes' : 'no',
  };
  return FIELDS.map((field) => cells[field]);
}
