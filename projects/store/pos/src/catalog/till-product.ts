import { searchWords } from '#store/contracts/catalog';
import type { Product } from '#store/contracts/catalog';

/** What a till keeps of a product. It has no stock, which would be out of date, and no cost. */
export interface TillProduct extends Pick<
  Product,
  | 'id'
  | 'sku'
  | 'name'
  | 'barcodes'
  | 'categoryId'
  | 'categoryName'
  | 'price'
  | 'taxRateId'
  | 'soldBy'
  | 'openPrice'
  | 'archived'
> {
  /** Its search words, each after a space. The name's come first, so this also sorts by name. */
  readonly words: string;
}

export interface CatalogPage {
  readonly products: readonly TillProduct[];
  /** Asks the server for what changed after this page. */
  readonly cursor: string;
}

export function toTillProduct(product: Product): TillProduct {
  const { id, sku, name, barcodes, categoryId, categoryName, price, taxRateId, soldBy, archived } =
    product;
  const words = ` ${searchWords([name, sku, ...barcodes].join(' ')).join(' ')}`;
  return {
    id,
    sku,
    name,
    barcodes,
    categoryId,
    categoryName,
    price,
    taxRateId,
    soldBy,
    openPrice: product.openPrice,
    archived,
    words,
  };
}
