import { randomUUID } from 'node:crypto';
import { barcodeKey, CATALOG_LIMITS, skuKey } from '#store/contracts/catalog';
import type { ImportChoices, Product } from '#store/contracts/catalog';
import { fitsUnit } from '#store/contracts/stock';
import type { Database, Tables } from '../../../database.ts';
import type { StockChange } from '../../../stock/public-api.ts';
import { categoryKey } from '../../categories.ts';
import type { ImportBatch } from '../../change-catalog.ts';
import { newProductId } from '../../product-id.ts';
import { productsInOrder } from '../../read-products.ts';
import type { ProductRow } from '../../tables.ts';
import type { ProductRecord } from '../../write-products.ts';
import type { CatalogSnapshot } from './catalog-snapshot.ts';
import { CodeClaims } from './code-claims.ts';
import type { Table } from '../table/find-table.ts';
import type { ImportFindings, PlannedProduct } from './import-findings.ts';
import { isDoubtfulBarcode, mendBarcode } from '../cells/read-codes.ts';
import type { RowValues } from '../cells/row-reader.ts';
import type { EditsOnly } from '../round-trip/edits-only.ts';
import { staleLevels } from '../round-trip/stale-stock.ts';
import { OWN } from '../table/layouts.ts';

type CompleteRow = RowValues & Required<Pick<RowValues, 'sku' | 'name' | 'price'>>;

interface PlanRules {
  readonly table: Table;
  readonly stock: ImportChoices['stock'];
  /** For a file that has the layout of the store's own export. */
  readonly editsOnly: EditsOnly | undefined;
}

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
  readonly #rules: PlanRules;
  #matchedNothing = true;

  constructor(db: Database, snapshot: CatalogSnapshot, findings: ImportFindings, rules: PlanRules) {
    this.#rules = rules;
    this.#db = db;
    this.#snapshot = snapshot;
    this.#findings = findings;
    this.#categories = new Map(snapshot.categories.map((category) => [category.nameKey, category]));
    this.#claims = new CodeClaims(db, findings);
  }

  /** Whether no row so far is of a product that the store has, or seems to have. */
  get matchedNothing(): boolean {
    return this.#matchedNothing && !this.#claims.hasPossibleClashes;
  }

  async plan(read: readonly RowValues[]): Promise<Omit<ImportBatch, 'cause'>> {
    const coded = await this.#withFormerSkus(await this.#withSkus(read));
    const existing = await this.#existing(coded);
    const rows = (await this.#rules.editsOnly?.of(coded, existing)) ?? coded;
    if (existing.size > 0) this.#matchedNothing = false;
    const mended = rows.map((values) => this.#mend(values, existing.get(skuKey(values.sku ?? ''))));
    const unique = await this.#claims.claim(mended, existing);
    const stale = await this.#stale(unique, existing);
    const products: ProductRecord[] = [];
    const stock: StockChange[] = [];
    for (const partial of unique) {
      const before = existing.get(skuKey(partial.sku ?? ''));
      const values = this.#complete(partial, before);
      if (!values) continue;
      const after = this.#merge(values, before, this.#stock(values, before, stale));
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

  async #existing(rows: readonly Pick<RowValues, 'sku'>[]): Promise<Map<string, Product>> {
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

  /** A row with a barcode and no SKU is of the product that has the barcode, or else takes it as SKU. */
  async #withSkus(rows: readonly RowValues[]): Promise<readonly RowValues[]> {
    const codeOf = ({ skuFrom, barcodes }: RowValues): string[] =>
      skuFrom === 'barcode' && barcodes?.[0]
        ? [mendBarcode(barcodes[0], this.#isGtinColumn), barcodes[0]]
        : [];
    const keys = rows.flatMap(codeOf).map(barcodeKey);
    if (keys.length === 0) return rows;
    const owners = await this.#db
      .selectFrom('productBarcodes')
      .innerJoin('products', 'id', 'productId')
      .select(['barcodeKey', 'sku'])
      .where('barcodeKey', 'in', keys)
      .execute();
    const skus = new Map(owners.map((owner) => [owner.barcodeKey, owner.sku]));
    return rows.map((values) => {
      const codes = codeOf(values);
      const sku = codes.map((code) => skus.get(barcodeKey(code))).find(Boolean);
      if (sku === undefined) return { ...values, sku: codes[0] ?? values.sku };
      // One barcode only names the product here, and does not replace its others.
      return {
        ...values,
        sku,
        barcodes: values.barcodes?.length === 1 ? undefined : values.barcodes,
      };
    });
  }

  /** A list that version 0.1.0 imported must find its products again, and not add them twice. */
  async #withFormerSkus(rows: readonly RowValues[]): Promise<readonly RowValues[]> {
    if (!rows.some(({ formerSku }) => formerSku)) return rows;
    const former = await this.#existing(rows.map(({ formerSku }) => ({ sku: formerSku })));
    return rows.map((values) => {
      const product = former.get(skuKey(values.formerSku ?? ''));
      return product && product.name === values.name ? { ...values, sku: product.sku } : values;
    });
  }

  get #isGtinColumn(): boolean {
    const { headings, byField } = this.#rules.table;
    return /upc|ean|gtin/i.test(headings[byField.get('barcode')?.at ?? -1] ?? '');
  }

  /** A barcode that the product already has is left as it is written. */
  #mend(values: RowValues, before: Product | undefined): RowValues {
    if (!values.barcodes) return values;
    const barcodes = values.barcodes.map((code) => {
      if (before?.barcodes.includes(code)) return code;
      const mended = mendBarcode(code, this.#isGtinColumn);
      if (mended.length > code.length)
        this.#findings.remark('Barcodes given back their leading zeros', mended);
      else if (isDoubtfulBarcode(mended))
        this.#findings.remark(
          'Barcodes that a scanner may not find, as they have hyphens, no digits or too few',
          code,
        );
      return mended;
    });
    return {
      ...values,
      barcodes: [...new Map(barcodes.map((code) => [barcodeKey(code), code])).values()],
    };
  }

  /** Only a new product needs a name and a price. Undefined for a row that cannot be planned. */
  #complete(values: RowValues, before: Product | undefined): CompleteRow | undefined {
    const { row, sku = '', name = before?.name, price = before?.price, wrong, skuFrom } = values;
    const { byField } = this.#rules.table;
    const missing = (['name', 'price'] as const).filter(
      (field) => values[field] === undefined && !wrong.includes(field),
    );
    if (before && missing.includes('price') && byField.has('price')) {
      this.#findings.remark('The price is blank, and stays as it is', sku);
    } else if (!before && missing.some((field) => !byField.has(field))) {
      const message = `The store has no product ${sku}, and a new one needs a ${missing.join(' and a ')}.`;
      this.#findings.refuse(row, 'sku', message);
    } else if (!before) {
      for (const field of missing) this.#findings.refuse(row, field, `The ${field} is missing.`);
    }
    if (name === undefined || price === undefined) return undefined;
    if (!before && skuFrom) {
      this.#findings.remark(
        `With no SKU, the ${skuFrom === 'barcode' ? 'barcode' : "export's own code"} serves as one`,
        sku,
      );
    }
    return { ...values, sku, name, price };
  }

  #stale(rows: readonly RowValues[], existing: ReadonlyMap<string, Product>): Promise<Set<string>> {
    const levels = rows.flatMap(({ sku = '', stock, isStockOld }) => {
      const product = existing.get(skuKey(sku));
      return product && !isStockOld && stock !== undefined && stock !== product.onHand
        ? [[product.id, stock] as const]
        : [];
    });
    const { stock, table } = this.#rules;
    const mayBeExport = !table.layout || table.layout === OWN;
    return staleLevels(this.#db, new Map(stock ? [] : levels), mayBeExport);
  }

  /** An export that still has its old level does not undo what has moved since. A count does. */
  #stock(
    { sku, stock, isStockOld }: CompleteRow,
    before: Product | undefined,
    stale: ReadonlySet<string>,
  ): number {
    if (!before || stock === undefined || stock === before.onHand)
      return stock ?? before?.onHand ?? 0;
    const { stock: rule, table } = this.#rules;
    const isStale = !rule && (isStockOld === true || stale.has(before.id));
    const isKept = rule ? rule === 'keep' : (isStockOld ?? (isStale && table.layout !== undefined));
    this.#findings.addStockLevel(sku, { isKept, isStale });
    return isKept ? before.onHand : stock;
  }

  /** What the row leaves blank stays as it is. */
  #merge(values: CompleteRow, before: Product | undefined, stock: number): PlannedProduct {
    const { row, sku } = values;
    const category = this.#category(values);
    const isWeighed = values.inWeightUnits || !fitsUnit(stock, 'piece');
    const soldBy = values.soldBy ?? before?.soldBy ?? (isWeighed ? 'weight' : 'piece');
    if (!before && !values.soldBy && soldBy === 'weight') {
      const reason = values.inWeightUnits ? 'the file gives a weight' : 'the stock has decimals';
      this.#findings.remark(`Sold by weight, since ${reason}`, sku);
    }
    if (values.inWeightUnits && soldBy === 'piece') {
      this.#findings.remark('Sold by the piece, though the file gives a weight', sku);
    }
    if (stock !== before?.onHand && stock < 0) this.#findings.remark('Stock below zero', sku);
    if ((stock !== before?.onHand || soldBy !== before.soldBy) && !fitsUnit(stock, soldBy)) {
      const message = 'This product is sold by the piece, so its stock must be a whole number.';
      this.#findings.refuse(row, values.stock === undefined ? 'soldBy' : 'stock', message);
    }
    return {
      id: before?.id ?? newProductId(),
      sku: before?.sku ?? sku,
      // Some programs save an accent apart from its letter.
      name: before?.name.normalize() === values.name.normalize() ? before.name : values.name,
      price: values.price,
      barcodes: values.barcodes ?? before?.barcodes ?? [],
      categoryId: category === undefined ? (before?.categoryId ?? null) : (category?.id ?? null),
      categoryName:
        category === undefined ? (before?.categoryName ?? null) : (category?.name ?? null),
      cost: values.cost === undefined ? (before?.cost ?? null) : values.cost,
      taxRateId: values.taxRateId ?? before?.taxRateId ?? this.#snapshot.settings.defaultTaxRateId,
      soldBy,
      reorderLevel: values.reorderLevel ?? before?.reorderLevel ?? 0,
      archived: values.archived ?? before?.archived ?? false,
      onHand: stock,
    };
  }

  #category({ row, category: name }: RowValues): Tables['categories'] | null | undefined {
    if (name === undefined || name === null) return name;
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

function isEdited(before: Product, after: PlannedProduct): boolean {
  const codes = ({ barcodes }: PlannedProduct | Product): string =>
    barcodes.map(barcodeKey).join(' ');
  return EDITABLE.some((key) => before[key] !== after[key]) || codes(before) !== codes(after);
}
