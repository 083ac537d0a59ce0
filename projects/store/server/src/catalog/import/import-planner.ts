import { randomUUID } from 'node:crypto';
import { barcodeKey, CATALOG_LIMITS, skuKey } from '#store/contracts/catalog';
import type { Product } from '#store/contracts/catalog';
import { fitsUnit } from '#store/contracts/stock';
import type { Database, Tables } from '../../database.ts';
import type { StockChange } from '../../stock/public-api.ts';
import { categoryKey } from '../categories.ts';
import type { ImportBatch } from '../change-catalog.ts';
import { newProductId } from '../product-id.ts';
import { productsInOrder } from '../read-products.ts';
import type { ProductRow } from '../tables.ts';
import type { ProductRecord } from '../write-products.ts';
import type { CatalogSnapshot } from './catalog-snapshot.ts';
import { CodeClaims } from './code-claims.ts';
import type { ImportFindings, PlannedProduct } from './import-findings.ts';
import type { RowValues } from './row-reader.ts';

type CompleteRow = RowValues & Required<Pick<RowValues, 'sku' | 'name' | 'price'>>;

const EDITABLE = [
  'name',
  'price',
  'cost',
  'categoryId',
  'soldBy',
  'taxRateId',
  'reorderLevel',
  'archived',
] as const;

/** Matches rows to the catalog, a batch at a time, and works out what each one changes. */
export class ImportPlanner {
  readonly #claims: CodeClaims;
  readonly #changedIds = new Set<string>();
  readonly newCategories: Tables['categories'][] = [];
  readonly #db: Database;
  readonly #snapshot: CatalogSnapshot;
  readonly #findings: ImportFindings;
  readonly #categories: Map<string, Tables['categories']>;

  constructor(db: Database, snapshot: CatalogSnapshot, findings: ImportFindings) {
    this.#db = db;
    this.#snapshot = snapshot;
    this.#findings = findings;
    this.#categories = new Map(snapshot.categories.map((category) => [category.nameKey, category]));
    this.#claims = new CodeClaims(db, findings);
  }

  async plan(rows: readonly RowValues[]): Promise<Omit<ImportBatch, 'cause'>> {
    const existing = await this.#existing(rows);
    const unique = await this.#claims.claim(rows, existing);
    const products: ProductRecord[] = [];
    const stock: StockChange[] = [];
    for (const values of unique.filter(isComplete)) {
      const before = existing.get(skuKey(values.sku));
      const after = this.#merge(values, before);
      const edited = !before || isEdited(before, after);
      // A difference, not a level, so that what is sold while the import runs still comes off.
      const quantity = after.onHand - (before?.onHand ?? 0);
      if (before && (edited || quantity !== 0)) this.#changedIds.add(before.id);
      if (edited) products.push(after);
      if (quantity !== 0) stock.push({ productId: after.id, quantity });
      if (edited || quantity !== 0) this.#findings.addChange(values.row, before, after);
      else this.#findings.addUnchanged();
    }
    return { products, stock };
  }

  /** Call it after the last row. */
  finish(): void {
    this.#claims.settle();
  }

  /** Whether the plan would be wrong if this product had changed in the meantime. */
  reliesOn(product: Pick<ProductRow, 'id' | 'skuKey' | 'barcodes'>): boolean {
    return this.#changedIds.has(product.id) || this.#claims.covers(product);
  }

  async #existing(rows: readonly RowValues[]): Promise<Map<string, Product>> {
    const keys = rows.flatMap(({ sku }) => (sku === undefined ? [] : [skuKey(sku)]));
    if (keys.length === 0) return new Map();
    const ids = await this.#db
      .selectFrom('products')
      .select('id')
      .where('skuKey', 'in', keys)
      .execute();
    const products = await productsInOrder(this.#db, ids);
    return new Map(products.map((product) => [skuKey(product.sku), product]));
  }

  /** What the row leaves blank stays as it is. */
  #merge(values: CompleteRow, before: Product | undefined): PlannedProduct {
    const { row, sku, stock = before?.onHand ?? 0 } = values;
    const category = this.#category(values);
    const soldBy =
      values.soldBy ?? before?.soldBy ?? (fitsUnit(stock, 'piece') ? 'piece' : 'weight');
    if (!before && !values.soldBy && soldBy === 'weight') {
      this.#findings.remark('Sold by weight, since the stock has decimals', sku);
    }
    if (stock !== before?.onHand && stock < 0) this.#findings.remark('Stock below zero', sku);
    if ((stock !== before?.onHand || soldBy !== before.soldBy) && !fitsUnit(stock, soldBy)) {
      const message = 'This product is sold by the piece, so its stock must be a whole number.';
      this.#findings.refuse(row, values.stock === undefined ? 'soldBy' : 'stock', message);
    }
    return {
      id: before?.id ?? newProductId(),
      sku: before?.sku ?? sku,
      name: values.name,
      price: values.price,
      barcodes: values.barcodes ?? before?.barcodes ?? [],
      categoryId: category?.id ?? before?.categoryId ?? null,
      categoryName: category?.name ?? before?.categoryName ?? null,
      cost: values.cost ?? before?.cost ?? null,
      taxRateId: values.taxRateId ?? before?.taxRateId ?? this.#snapshot.settings.defaultTaxRateId,
      soldBy,
      reorderLevel: values.reorderLevel ?? before?.reorderLevel ?? 0,
      archived: values.archived ?? before?.archived ?? false,
      onHand: stock,
    };
  }

  #category({ row, category: name }: RowValues): Tables['categories'] | undefined {
    if (name === undefined) return undefined;
    const nameKey = categoryKey(name);
    const known = this.#categories.get(nameKey);
    if (known) return known;
    if (this.#categories.size >= CATALOG_LIMITS.categories) {
      const message = `A store can have ${CATALOG_LIMITS.categories} categories at most.`;
      this.#findings.refuse(row, 'category', message);
      return undefined;
    }
    const category = { id: randomUUID(), name, nameKey };
    this.#categories.set(nameKey, category);
    this.newCategories.push(category);
    this.#findings.remark('New categories', name);
    return category;
  }
}

function isComplete(values: RowValues): values is CompleteRow {
  return values.sku !== undefined && values.name !== undefined && values.price !== undefined;
}

function isEdited(before: Product, after: PlannedProduct): boolean {
  const codes = ({ barcodes }: PlannedProduct | Product): string =>
    barcodes.map(barcodeKey).join(' ');
  return EDITABLE.some((key) => before[key] !== after[key]) || codes(before) !== codes(after);
}
