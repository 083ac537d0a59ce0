import { skuKey } from '#store/contracts/catalog';
import type { ImportChoices, Product } from '#store/contracts/catalog';
import type { Database } from '../../../database.ts';
import { productsById } from '../../read-products.ts';
import type { RowValues } from '../cells/row-reader.ts';
import type { ImportFindings } from '../plan/import-findings.ts';
import { compared, differences, exportedAt, valuesOf } from './exported-products.ts';
import type { ExportedProduct } from './exported-products.ts';
import type { Source, SourceExport } from './source-export.ts';
import { importedSince } from './stale-stock.ts';

interface Comparison {
  readonly row: RowValues;
  readonly product: Product;
  readonly source: Source;
  readonly exported: ExportedProduct;
  /** What the rival export said. */
  readonly rival: ExportedProduct | undefined;
}

/**
 * Compares the rows of an export with what it said when it was made, so that a cell which was not
 * edited does not undo what has changed in the store since.
 */
export class EditsOnly {
  readonly #db: Database;
  readonly #exports: SourceExport;
  readonly #findings: ImportFindings;
  readonly #choices: ImportChoices;

  constructor(
    db: Database,
    exports: SourceExport,
    findings: ImportFindings,
    choices: ImportChoices,
  ) {
    this.#db = db;
    this.#exports = exports;
    this.#findings = findings;
    this.#choices = choices;
  }

  /** @param existing By `skuKey`. It gains the products whose SKU has changed since the export. */
  async of(rows: readonly RowValues[], existing: Map<string, Product>): Promise<RowValues[]> {
    const differing = rows.filter((row) => {
      const product = existing.get(keyOf(row));
      if (!product) return true;
      return differences(compared(row), compared(valuesOf(product))).length > 0;
    });
    const merged = new Map<RowValues, RowValues>();
    for (const [source, some] of Map.groupBy(differing, (row) => this.#exports.sourceOf(row))) {
      if (!source) {
        this.#noteUnknown(some, existing);
        continue;
      }
      const comparisons = await this.#compare(some, source, existing);
      const counted = comparisons.filter(({ row, product }) => row.stock !== product.onHand);
      const ids = counted.map(({ product }) => product.id);
      const imported = await importedSince(this.#db, ids, source.time);
      for (const one of comparisons) {
        merged.set(one.row, this.#merge(one, imported.get(one.product.id)));
      }
    }
    return rows.map((row) => merged.get(row) ?? row);
  }

  #noteUnknown(rows: readonly RowValues[], existing: ReadonlyMap<string, Product>): void {
    for (const row of rows.filter((one) => one.mark && existing.has(keyOf(one)))) {
      this.#findings.remark(
        'These rows are from an export that the store does not know, and may be out of date',
        row.sku ?? '',
      );
    }
  }

  async #compare(
    rows: readonly RowValues[],
    source: Source,
    existing: Map<string, Product>,
  ): Promise<Comparison[]> {
    const keys = rows.map(keyOf);
    const said = await exportedAt(this.#db, source.time, keys);
    const rivals = source.rival ? await exportedAt(this.#db, source.rival, keys) : undefined;
    const moved = [...said].filter(([key, { id }]) => existing.get(key)?.id !== id);
    const renamed = await this.#renamedSince(
      source.time,
      moved.map(([, { id }]) => id),
    );
    const comparisons = rows.flatMap((row) => {
      const exported = said.get(keyOf(row));
      const product = exported && (renamed.get(exported.id) ?? existing.get(keyOf(row)));
      return product && product.id === exported.id
        ? [{ row, product, source, exported, rival: rivals?.get(keyOf(row)) }]
        : [];
    });
    for (const product of renamed.values()) existing.set(keyOf(product), product);
    return comparisons;
  }

  /** One that the export had under its present SKU gave up the old one earlier, for others to take. */
  async #renamedSince(time: string, ids: readonly string[]): Promise<Map<string, Product>> {
    const products = await productsById(this.#db, ids);
    const said = await exportedAt(this.#db, time, [...products.values()].map(keyOf));
    return new Map([...products].filter(([id, one]) => said.get(keyOf(one))?.id !== id));
  }

  /** @param importedLevel The level that an import has set since the export, if one has. */
  #merge(
    { row, product, source, exported, rival }: Comparison,
    importedLevel: number | undefined,
  ): RowValues {
    const { sku } = product;
    const current = valuesOf(product);
    const [cells, now] = [compared(row), compared(current)];
    const changing = differences(cells, now);
    const edited = differences(cells, exported.values);
    const editedIfRival = rival ? differences(cells, rival.values) : edited;
    const others = changing.filter((field) => field !== 'stock');

    const changedInStore = differences(now, exported.values);
    if (others.some((field) => edited.includes(field) && changedInStore.includes(field))) {
      this.#findings.remark(
        "Edited in the file and in the store since the export, and the file's value is taken",
        sku,
      );
    }
    if (others.some((field) => edited.includes(field) && !editedIfRival.includes(field))) {
      this.#findings.remark('These rows go back to an earlier export, and may be out of date', sku);
    }
    const isUnedited = changing.includes('stock') && !edited.includes('stock');
    const isDisputed = edited.includes('stock') !== editedIfRival.includes('stock');
    if (changing.includes('stock') && isDisputed && source.isDoubtful && !this.#choices.stock) {
      const message =
        'This is the stock of an earlier export, or a count typed into a later one. Say whether to keep the stock or to set it.';
      this.#findings.refuse(row.row, 'stock', message, 'ambiguous-stock');
    }

    const isOverwritten = this.#choices.overwrite === 'true';
    const outdated = isOverwritten ? [] : others.filter((field) => !edited.includes(field));
    if (outdated.length > 0) this.#findings.addOutdated(sku);
    if (keyOf(row) !== keyOf(product)) {
      this.#findings.remark('SKUs that have changed since the export', `${row.sku ?? ''} (${sku})`);
    }
    return {
      ...row,
      ...Object.fromEntries(outdated.map((field) => [field, current[field]])),
      sku,
      // The same edited file may be imported again, and its count is then no news.
      isStockOld: isUnedited || row.stock === importedLevel,
    };
  }
}

function keyOf({ sku = '' }: { sku?: string | undefined }): string {
  return skuKey(sku);
}
