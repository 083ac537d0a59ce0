import { randomUUID } from 'node:crypto';
import { ONE } from '#store/contracts/pricing';
import type { StoreContext } from '../../database.ts';
import { appendMovements } from '../../stock/public-api.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { categoryKey } from '../categories.ts';
import { changeCatalog } from '../change-catalog.ts';
import { checkDigit } from '#store/contracts/catalog';
import { writeProducts } from '../write-products.ts';
import type { ProductRecord } from '../write-products.ts';
import { AISLES } from './groceries.ts';

const REORDER_LEVEL = 10 * ONE;

/** Stocks a store that has no products and no categories. */
export function seedDemoCatalog({ db }: StoreContext): Promise<void> {
  return changeCatalog(db, async (trx, revision) => {
    for (const table of ['products', 'categories'] as const) {
      if (await trx.selectFrom(table).select('id').limit(1).executeTakeFirst()) return;
    }
    const { taxRates, defaultTaxRateId } = await readStoreSettings(trx);
    const aisles = AISLES.map((aisle) => ({ ...aisle, id: randomUUID() }));
    const products = aisles.flatMap(({ id, prefix, taxRateId, items }, aisle) =>
      items.map(([name, price, unit], index): ProductRecord => ({
        id: randomUUID(),
        sku: `${prefix}-${String(index + 1).padStart(3, '0')}`,
        name,
        barcodes: [inStoreBarcode((aisle + 1) * 100 + index + 1)],
        categoryId: id,
        price,
        cost: Math.round((price * (58 + ((aisle + index) % 5) * 4)) / 100),
        taxRateId: taxRates.some((rate) => rate.id === taxRateId) ? taxRateId : defaultTaxRateId,
        soldBy: unit ? 'weight' : 'piece',
        reorderLevel: REORDER_LEVEL,
        archived: false,
      })),
    );

    await trx
      .insertInto('categories')
      .values(aisles.map(({ id, name }) => ({ id, name, nameKey: categoryKey(name) })))
      .execute();
    await writeProducts(trx, revision, products);
    const opening = products
      .map((product, index) => ({ productId: product.id, quantity: openingStock(index) }))
      .filter(({ quantity }) => quantity > 0);
    const actor = { name: 'Demo data' };
    await appendMovements(trx, opening, { kind: 'opening', actor, reason: '' });
  });
}

/** EAN-13s that start with 20 are kept for use inside a store, so these belong to no real product. */
function inStoreBarcode(serial: number): string {
  const digits = `20${String(serial).padStart(10, '0')}`;
  return digits + checkDigit(digits);
}

/** The last product of every third aisle is out, and the one before the last of the others is low. */
function openingStock(index: number): number {
  const [aisle, place] = [Math.floor(index / 12), index % 12];
  if (place === 11 && aisle % 3 === 2) return 0;
  if (place === 10 && aisle % 3 !== 2) return (2 + (aisle % 7)) * ONE;
  return (60 + ((index * 37) % 90)) * ONE;
}
