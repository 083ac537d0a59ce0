import type { ImportError, ImportReport, Product } from '#store/contracts/catalog';
import { currencySymbol, formatMoney, formatQuantity } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import { describePriceChange } from '../save-product.ts';
import type { Field } from './columns.ts';
import type { Table } from './find-table.ts';
import type { TableSummary } from './summarize-table.ts';

/** A product as a row would leave it. */
export type PlannedProduct = Required<Omit<Product, 'version'>>;

const ERRORS_KEPT = 200;
const PREVIEW_ROWS = 50;
const EXAMPLES_KEPT = 5;

/** Counts what an import finds, and keeps the first few of each kind for its report. */
export class ImportFindings {
  readonly #table: Table;
  readonly #summary: TableSummary;
  readonly #settings: StoreSettings;
  readonly #counts = { created: 0, updated: 0, unchanged: 0, errorCount: 0 };
  readonly #errors: ImportError[] = [];
  readonly #preview: ImportReport['preview'] = [];
  readonly #noteExamples = new Map<string, Examples>();
  readonly #priceChanges = new Examples();

  constructor(table: Table, summary: TableSummary, settings: StoreSettings) {
    this.#table = table;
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
    if (this.#errors.length < ERRORS_KEPT) this.#errors.push(error);
  }

  refuse(row: number, field: Field, message: string): void {
    const { headings, positions } = this.#table;
    this.addError({ row, column: headings[positions.get(field) ?? -1] ?? field, message });
  }

  /** Adds an example to a note, such as a name to "New categories". */
  remark(topic: string, example: string): void {
    const examples = this.#noteExamples.get(topic) ?? new Examples();
    this.#noteExamples.set(
      topic,
      examples.add(() => example),
    );
  }

  addUnchanged(): void {
    this.#counts.unchanged += 1;
  }

  addChange(row: number, before: Product | undefined, after: PlannedProduct): void {
    this.#counts[before ? 'updated' : 'created'] += 1;
    if (before && before.price !== after.price) {
      this.#priceChanges.add(() => describePriceChange(after, before.price, this.#settings));
    }
    if (this.#preview.length >= PREVIEW_ROWS) return;
    const old = before && this.#describe(before);
    const changes = Object.entries(this.#describe(after)).flatMap(([label, value]) => {
      if (!old) return value === '' || label === 'Name' ? [] : [`${label}: ${value}`];
      return old[label] === value ? [] : [`${label}: ${orNone(old[label])} → ${orNone(value)}`];
    });
    const { sku, name } = after;
    this.#preview.push({ row, action: before ? 'update' : 'create', sku, name, changes });
  }

  report(applied: boolean): ImportReport {
    return {
      applied,
      rows: this.#summary.rows,
      ...this.#counts,
      errors: this.#errors.toSorted((a, b) => a.row - b.row),
      preview: this.#preview,
      notes: this.#notes(),
    };
  }

  #describe(product: Omit<Product, 'version'>): Record<string, string> {
    const settings = this.#settings;
    const { cost = null, soldBy, taxRateId } = product;
    const quantity = (value: number): string =>
      value === 0 ? '' : formatQuantity(value, settings.locale, soldBy === 'weight');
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

  #notes(): string[] {
    const { sheet, headings, positions } = this.#table;
    const { currency } = this.#settings;
    const used = new Set(positions.values());
    const ignored = headings.filter((heading, at) => heading !== '' && !used.has(at)).slice(0, 20);
    const own = [currency, currencySymbol(this.#settings).normalize('NFKC')];
    const foreign = [...this.#summary.currencies].filter((sign) => !own.includes(sign));
    return [
      sheet.note,
      ignored.length > 0 && `These columns are not imported: ${ignored.join(', ')}.`,
      foreign.length > 0 &&
        `Amounts marked ${foreign.join(', ')} are taken as ${currency}, and not converted.`,
      ...[...this.#noteExamples].map(([topic, examples]) => `${topic}: ${examples.list(', ')}.`),
    ].filter((note) => typeof note === 'string');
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
