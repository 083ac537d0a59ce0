import { max, min, required, schema } from '@angular/forms/signals';
import { requiredText, satisfies, textUpTo } from '@lemonmart/ui';
import { BARCODE_PATTERN, CATALOG_LIMITS, isScientific } from '#store/contracts/catalog';
import type { Product, ProductEdit, SoldBy } from '#store/contracts/catalog';
import { formatMoney, formatQuantity } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import { MAX_QUANTITY } from '#store/contracts/stock';

/** What the product form holds, and what its draft stores. */
export interface ProductModel {
  version: number;
  name: string;
  sku: string;
  /** One on each line, which is how a scanner types them. */
  barcodes: string;
  categoryId: string;
  price: number | null;
  cost: number | null;
  taxRateId: string;
  soldBy: SoldBy;
  openPrice: boolean;
  reorderLevel: number | null;
}

export function modelOf(product: Product | undefined, defaultTaxRateId: string): ProductModel {
  return {
    openPrice: product?.openPrice ?? false,
    version: product?.version ?? 0,
    name: product?.name ?? '',
    sku: product?.sku ?? '',
    barcodes: product?.barcodes.join('\n') ?? '',
    categoryId: product?.categoryId ?? '',
    price: product?.price ?? null,
    cost: product?.cost ?? null,
    taxRateId: product?.taxRateId ?? defaultTaxRateId,
    soldBy: product?.soldBy ?? 'piece',
    reorderLevel: product?.reorderLevel ?? 0,
  };
}

/** The request for a model that has passed {@link productRules}. */
export function editOf(model: ProductModel): ProductEdit {
  return {
    ...model,
    barcodes: barcodesIn(model.barcodes),
    categoryId: model.categoryId === '' ? null : model.categoryId,
    price: model.price ?? 0,
    openPrice: model.openPrice && model.soldBy === 'piece',
    reorderLevel: model.reorderLevel ?? 0,
  };
}

export const productRules = schema<ProductModel>((product) => {
  requiredText(product.name);
  textUpTo(product.name, CATALOG_LIMITS.nameLength);
  requiredText(product.sku);
  textUpTo(product.sku, CATALOG_LIMITS.codeLength);
  satisfies(product.barcodes, barcodesFault);
  required(product.price, {
    when: ({ valueOf }) => !valueOf(product.openPrice) || valueOf(product.soldBy) === 'weight',
  });
  for (const number of [product.price, product.cost, product.reorderLevel]) {
    min(number, 0, { message: 'This cannot be negative.' });
    const most = number === product.reorderLevel ? MAX_QUANTITY : CATALOG_LIMITS.amount;
    max(number, most, { message: 'This is too large.' });
  }
});

function barcodesIn(text: string): string[] {
  const lines = text.split(/[\n,;|]/).map((line) => line.trim());
  return [...new Set(lines)].filter((line) => line !== '');
}

function barcodesFault(text: string): string | undefined {
  const codes = barcodesIn(text);
  if (codes.length > CATALOG_LIMITS.barcodes) return `Enter ${CATALOG_LIMITS.barcodes} at most.`;
  const bad = codes.find(
    (code) =>
      !BARCODE_PATTERN.test(code) || isScientific(code) || code.length > CATALOG_LIMITS.codeLength,
  );
  return bad && `${bad} is not a barcode. Enter one on each line, with no spaces.`;
}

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
    openPrice: `it to have ${product.openPrice ? 'an open' : 'a fixed'} price`,
    reorderLevel: `the reorder level to ${formatQuantity(reorderLevel, settings.locale, soldBy === 'weight', settings.weightUnit)}`,
  };
}
