import type { FileReading, ImportError, ImportReport, Product } from '#store/contracts/catalog';
import { formatMoney, formatQuantity } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import { describePriceChange } from '../../save-product.ts';
import { columnLetter, shown } from '../../sheets/sheet.ts';
import type { Field } from '../columns/columns.ts';
import type { Entry } from '../table/entries.ts';
import { fileNotes } from '../table/file-notes.ts';
import type { OpenedTable } from '../table/open-table.ts';
import type { TableSummary } from '../table/summarize-table.ts';

/** A product as a row would leave it. */
export type PlannedProduct = Required<Omit<Product, 'version' | 'openPrice'>>;

const ERRORS_KEPT = 200;
const PREVIEW_ROWS = 50;
const EXAMPLES_KEPT = 5;
const TOPICS_KEPT = 40;
/** A price is set apart when the higher of the old and the new is this many times the lower. */
const LARGE_CHANGE = 1.5;

/** The ways in which a product can change, as the preview names them. */
const CHANGES: Readonly<Record<string, (before: Product, after: PlannedProduct) => boolean>> = {
  Name: (before, after) => before.name !== after.name,
  'Price up': (before, after) => before.price < after.price,
  'Price down': (before, after) => before.price > after.price,
  Cost: (before, after) => before.cost !== after.cost,
  'Stock up': (before, after) => before.onHand < after.onHand,
  'Stock down': (before, after) => before.onHand > after.onHand,
  Barcode: (before, after) => before.barcodes.join() !== after.barcodes.join(),
  Category: (before, after) => before.categoryId !== after.categoryId,
  'Sold by': (before, after) => before.soldBy !== after.soldBy,
  Tax: (before, after) => before.taxRateId !== after.taxRateId,
  'Reorder level': (before, after) => before.reorderLevel !== after.reorderLevel,
  Archived: (before, after) => !before.archived && after.archived,
  Restored: (before, after) => before.archived && !after.archived,
};
const KINDS = Object.entries(CHANGES);

/** Counts what an import finds, and keeps the first few of each kind for its report. */
export class ImportFindings {
  readonly #opened: OpenedTable;
  readonly #summary: TableSummary;
  readonly #settings: StoreSettings;
  readonly #counts = {
    created: 0,
    updated: 0,
    unchanged: 0,
    skipped: 0,
    outdated: 0,
    errorCount: 0,
  };
  readonly #errors: ImportError[] = [];
  readonly #preview: ImportReport['preview'] = [];
  readonly #noteExamples = new Map<string, Examples>();
  readonly #priceChanges = new Examples();
  readonly #changes = new Map<string, number>();
  readonly #largePriceChanges: ImportReport['largePriceChanges'] = { count: 0, rows: [] };
  readonly #stockLevels = { set: 0, kept: 0 };
  readonly #onError: ((error: ImportError) => void) | undefined;

  constructor(
    opened: OpenedTable,
    summary: TableSummary,
    settings: StoreSettings,
    onError?: (error: ImportError) => void,
  ) {
    this.#opened = opened;
    this.#onError = onError;
    this.#summary = summary;
    this.#settings = settings;
  }

  get hasErrors(): boolean {
    return this.#counts.errorCount > 0;
  }

  /** For the audit log, unless no price changes. */
  get priceChanges(): string | undefined {
    return this.#priceChanges.list('; ') || undefined;
  }

  addError(error: ImportError): void {
    this.#counts.errorCount += 1;
    this.#onError?.(error);
    if (this.#errors.length < ERRORS_KEPT) this.#errors.push(error);
  }

  refuse(row: number, field: Field, message: string, code?: string): void {
    const { headings, byField } = this.#opened.table;
    const at = (byField.get(field) ?? (field === 'sku' ? byField.get('barcode') : undefined))?.at;
    this.addError({
      row,
      column: at === undefined ? field : headings[at] || columnLetter(at),
      message,
      code,
    });
  }

  /** Adds an example to a note, such as a name to "New categories". */
  remark(topic: string, example: string): void {
    if (this.#noteExamples.size >= TOPICS_KEPT && !this.#noteExamples.has(topic)) return;
    const examples = this.#noteExamples.get(topic) ?? new Examples();
    this.#noteExamples.set(
      topic,
      examples.add(() => example),
    );
  }

  addUnchanged(): void {
    this.#counts.unchanged += 1;
  }

  addOutdated(sku: string): void {
    this.#counts.outdated += 1;
    this.remark('Out of date, so what has changed in the store since the export stays', sku);
  }

  addSkipped({ row, cells, skip = '' }: Entry): void {
    this.#counts.skipped += 1;
    const label = shown(cells.name ?? cells.sku) || (row.cells.map(shown).find(Boolean) ?? '');
    this.remark(`${skip} are skipped`, `row ${row.number} (${label.slice(0, 40).toWellFormed()})`);
  }

  /** Counts a product that the store has, and whose stock is not the file's. */
  addStockLevel(sku: string, { isKept, isStale }: { isKept: boolean; isStale: boolean }): void {
    this.#stockLevels[isKept ? 'kept' : 'set'] += 1;
    if (!isStale) return;
    const topic = isKept
      ? 'Stock has moved since this export was made, and stays as it is'
      : 'Stock goes back to an earlier level, which undoes the sales and deliveries since';
    this.remark(topic, sku);
  }

  addChange(row: number, before: Product | undefined, after: PlannedProduct): void {
    this.#counts[before ? 'updated' : 'created'] += 1;
    if (this.#preview.length < PREVIEW_ROWS)
      this.#preview.push(this.#previewOf(row, before, after));
    if (after.price === 0 && before?.price !== 0) this.remark('The price is zero', after.sku);
    if (
      (after.cost ?? 0) > after.price &&
      (before?.price !== after.price || before.cost !== after.cost)
    ) {
      this.remark('The cost is above the price', after.sku);
    }
    if (!before) return;
    if (before.archived && after.archived && after.onHand > before.onHand) {
      this.remark('Stock goes up, though the product is archived', after.sku);
    }
    for (const [what, differs] of KINDS) {
      if (differs(before, after)) this.#changes.set(what, (this.#changes.get(what) ?? 0) + 1);
    }
    if (before.price === after.price) return;
    this.#priceChanges.add(() => describePriceChange(after, before.price, this.#settings));
    if (Math.max(before.price, after.price) < LARGE_CHANGE * Math.min(before.price, after.price))
      return;
    const large = this.#largePriceChanges;
    if ((large.count += 1) <= PREVIEW_ROWS) large.rows.push(this.#previewOf(row, before, after));
  }

  report(applied: boolean, values?: FileReading['values']): ImportReport {
    const { table, reading } = this.#opened;
    const position = ({ column }: ImportError): number => table.headings.indexOf(column);
    return {
      applied,
      rows: this.#summary.rows,
      ...this.#counts,
      errors: this.#errors.toSorted((a, b) => a.row - b.row || position(a) - position(b)),
      preview: this.#preview,
      notes: [
        ...fileNotes(this.#opened, this.#summary, this.#settings),
        ...[...this.#noteExamples].map(([topic, examples]) => `${topic}: ${examples.list(', ')}.`),
      ],
      changes: KINDS.map(([what]) => ({ what, count: this.#changes.get(what) ?? 0 })).filter(
        ({ count }) => count > 0,
      ),
      largePriceChanges: this.#largePriceChanges,
      stockLevels: this.#stockLevels,
      taxWarning: table.taxWarning,
      reading: { ...reading, values },
    };
  }

  #previewOf(
    row: number,
    before: Product | undefined,
    after: PlannedProduct,
  ): ImportReport['preview'][number] {
    const old = before && this.#describe(before);
    const changes = Object.entries(this.#describe(after)).flatMap(([label, value]) => {
      if (!old) return value === '' || label === 'Name' ? [] : [`${label}: ${value}`];
      return old[label] === value ? [] : [`${label}: ${orNone(old[label])} → ${orNone(value)}`];
    });
    const { sku, name } = after;
    return { row, action: before ? 'update' : 'create', sku, name, changes };
  }

  #describe(product: Omit<Product, 'version'>): Record<string, string> {
    const settings = this.#settings;
    const { cost = null, soldBy, taxRateId } = product;
    const quantity = (value: number): string =>
      value === 0
        ? ''
        : formatQuantity(value, settings.locale, soldBy === 'weight', settings.weightUnit);
    return {
      Name: product.name,
      Price: formatMoney(product.price, settings),
      Cost: cost === null ? '' : formatMoney(cost, settings),
      Stock: quantity(product.onHand),
      Barcode: product.barcodes.join(', '),
      Category: product.categoryName ?? '',
      'Sold by': soldBy,
      Tax: settings.taxRates.find((rate) => rate.id === taxRateId)?.name ?? taxRateId,
      'Reorder level': quantity(product.reorderLevel),
      Archived: product.archived ? 'yes' : '',
    };
  }
}

function orNone(value = ''): string {
  return value === '' ? 'none' : value;
}

class Examples {
  readonly #kept: string[] = [];
  #count = 0;

  add(example: () => string): this {
    this.#count += 1;
    if (this.#kept.length < EXAMPLES_KEPT) this.#kept.push(example());
    return this;
  }

  list(separator: string): string {
    const more = this.#count - this.#kept.length;
    return this.#kept.join(separator) + (more > 0 ? ` and ${more} more` : '');
  }
}
