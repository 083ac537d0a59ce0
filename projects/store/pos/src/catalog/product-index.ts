import { barcodeForms, barcodeKey, searchWords, skuKey } from '#store/contracts/catalog';
import type { TillProduct } from './till-product';

export interface TillCategory {
  readonly id: string;
  readonly name: string;
}

export interface Matches {
  /** The first by name, after those whose whole name was searched for. */
  readonly products: readonly TillProduct[];
  readonly total: number;
  /** How many have just the name that was searched for. */
  readonly exact: number;
}

/** Products in memory. A code is found in constant time, whatever their number. */
export class ProductIndex {
  readonly #byId = new Map<string, TillProduct>();
  readonly #byBarcode = new Map<string, TillProduct>();
  readonly #bySku = new Map<string, TillProduct>();

  get isEmpty(): boolean {
    return this.#byId.size === 0;
  }

  add(product: TillProduct): void {
    const earlier = this.#byId.get(product.id);
    // A code may have passed to another product already.
    for (const [codes, key] of earlier ? this.#codesOf(earlier) : []) {
      if (codes.get(key) === earlier) codes.delete(key);
    }
    this.#byId.set(product.id, product);
    for (const [codes, key] of this.#codesOf(product)) codes.set(key, product);
  }

  byId(id: string): TillProduct | undefined {
    return this.#byId.get(id);
  }

  byBarcode(code: string): TillProduct | undefined {
    return barcodeForms(code)
      .map((form) => this.#byBarcode.get(barcodeKey(form)))
      .find(Boolean);
  }

  byCode(code: string): TillProduct | undefined {
    return this.byBarcode(code) ?? this.#bySku.get(skuKey(code));
  }

  /** Whether the text has a letter, and is found in the name of a product on sale. */
  hasName(text: string): boolean {
    const starts = searchWords(text);
    const isIn = (words: string[]): boolean =>
      starts.every((start) => words.some((word) => word.startsWith(start)));
    const { products } = this.search(text, undefined, 20);
    return /\p{L}/u.test(text) && products.some(({ name }) => isIn(searchWords(name)));
  }

  categories(): TillCategory[] {
    const names = new Map<string, string>();
    for (const { categoryId, categoryName, archived } of this.#byId.values()) {
      if (categoryId && categoryName && !archived) names.set(categoryId, categoryName);
    }
    return [...names]
      .map(([id, name]) => ({ id, name }))
      .sort((a, b) => a.name.localeCompare(b.name));
  }

  /** Products on sale where each word of the text starts one of theirs. */
  search(text: string, categoryId: string | undefined, most: number): Matches {
    const starts = searchWords(text).map((word) => ` ${word}`);
    const products: TillProduct[] = [];
    const name = starts.join('');
    const named: TillProduct[] = [];
    let total = 0;
    for (const product of this.#byId.values()) {
      if (product.archived || (categoryId && product.categoryId !== categoryId)) continue;
      if (!starts.every((start) => product.words.includes(start))) continue;
      total += 1;
      // The first test spares nearly every product the second, which is slow.
      if (
        name &&
        product.words.startsWith(name) &&
        ` ${searchWords(product.name).join(' ')}` === name
      ) {
        named.push(product);
        continue;
      }
      // Keeping only the first few in order costs far less than sorting every match.
      const place = products.findLastIndex((other) => other.words <= product.words) + 1;
      if (place < most) products.splice(place, 0, product);
      if (products.length > most) products.pop();
    }
    return { products: [...named, ...products].slice(0, most), total, exact: named.length };
  }

  #codesOf({ sku, barcodes }: TillProduct): (readonly [Map<string, TillProduct>, string])[] {
    return [
      [this.#bySku, skuKey(sku)],
      ...barcodes.map((code) => [this.#byBarcode, barcodeKey(code)] as const),
    ];
  }
}
