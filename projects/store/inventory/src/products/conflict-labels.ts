import type { Product } from '#store/contracts/catalog';
import { formatMoney, formatQuantity } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import type { ProductModel } from './product-model';

/** Each field with the value that another editor saved, to follow "Someone else changed". */
export function conflictLabels(
  product: Product,
  settings: StoreSettings,
): Record<Exclude<keyof ProductModel, 'version'>, string> {
  const { name, sku, barcodes, categoryName, price, cost = null, soldBy, reorderLevel } = product;
  const taxRate = settings.taxRates.find((rate) => rate.id === product.taxRateId);
  return {
    name: `the name to "${name}"`,
    sku: `the SKU to ${sku}`,
    barcodes: `the barcodes to ${barcodes.join(', ') || 'none'}`,
    categoryId: `the category to ${categoryName ?? 'none'}`,
    price: `the price to ${formatMoney(price, settings)}`,
    cost: `the cost to ${cost === null ? 'none' : formatMoney(cost, settings)}`,
    taxRateId: `the tax rate to ${taxRate?.name ?? 'a new one'}`,
    soldBy: `it to be sold by ${soldBy}`,
    reorderLevel: `the reorder level to ${formatQuantity(reorderLevel, settings.locale, soldBy === 'weight')}`,
  };
}
