import { CATALOG_LIMITS } from '#store/contracts/catalog';
import type { DecimalMark, SoldBy } from '#store/contracts/catalog';
import { decimalMark } from '#store/contracts/pricing';
import { MAX_QUANTITY } from '#store/contracts/stock';
import type { StoreSettings } from '#store/contracts/settings';
import { columnLetter, isBlank, shown } from '../../sheets/sheet.ts';
import type { Cell, Row } from '../../sheets/sheet.ts';
import { CellFault, cellText, quoted, readLine } from './cell-text.ts';
import { REQUIRED_FIELDS } from '../columns/columns.ts';
import type { Field } from '../columns/columns.ts';
import { asCode } from '../table/entries.ts';
import type { Entry } from '../table/entries.ts';
import type { Table } from '../table/find-table.ts';
import type { ImportFindings } from '../plan/import-findings.ts';
import { fieldLabel } from '../columns/match-columns.ts';
import { readBarcodes, readSku } from './read-codes.ts';
import { readNumber, splitUnit } from './read-number.ts';
import { readUnit, splitRate } from './units.ts';
import type { ValueReader } from './value-reader.ts';
import type { TableSummary } from '../table/summarize-table.ts';

/** What a row says. A member is undefined where its cell is blank, absent or in error. */
export interface RowValues {
  readonly row: number;
  /** The fields whose cells are in error. */
  readonly wrong: readonly Field[];
  readonly sku?: string;
  /** What stands in for a SKU that the row lacks. */
  readonly skuFrom?: 'barcode' | 'own code';
  /** The name alone, which version 0.1.0 took as the SKU where the name and variant now are. */
  readonly formerSku?: string;
  readonly name?: string;
  readonly price?: number;
  readonly barcodes?: string[];
  /** Null, here and for the cost, where the row clears it. */
  readonly category?: string | null;
  readonly cost?: number | null;
  readonly stock?: number;
  readonly soldBy?: SoldBy;
  /** A heading or a cell speaks of kilograms or grams. */
  readonly inWeightUnits?: boolean;
  readonly taxRateId?: string;
  readonly reorderLevel?: number;
  readonly archived?: boolean;
  /** Which export the row is from, if the file says. */
  readonly mark?: string;
  /** In a known export: whether the stock is a figure that has since moved, and not a new count. */
  readonly isStockOld?: boolean;
}

export interface RowContext {
  readonly table: Table;
  readonly summary: TableSummary;
  readonly settings: StoreSettings;
  readonly decimal: DecimalMark | undefined;
  readonly findings: ImportFindings;
  readonly valueReader: ValueReader;
}

/** What people put in an optional cell that has no value. */
const NO_VALUE = /^\s*([-–—]+|n\/a|null)\s*$/i;
const CLEAR = /^\s*\[clear\]\s*$/i;

/** Reads each cell of a row by itself, and reports every one that is wrong. */
export function readRow(entry: Entry, context: RowContext): RowValues {
  const { table, settings, findings, valueReader } = context;
  const { row, cells } = entry;
  const wrong: Field[] = [];
  if (!fitsHeader(row, context)) return { row: row.number, wrong };

  /** @param cleared What `[clear]` stands for, in a field that can be cleared. */
  const read = <T>(
    field: Field,
    reader: (cell: Cell) => T | CellFault | undefined,
    cleared?: T,
  ): T | undefined => {
    const cell = cells[field];
    if (cell === undefined || cellText(cell) === '') return undefined;
    const text = typeof cell === 'string' ? cell : '';
    if (NO_VALUE.test(text) && !REQUIRED_FIELDS.includes(field)) return undefined;
    if (CLEAR.test(text) && cleared !== undefined) return cleared;
    const value = CLEAR.test(text)
      ? new CellFault(`The ${fieldLabel(field)} cannot be cleared.`)
      : reader(cell);
    if (!(value instanceof CellFault)) return value;
    wrong.push(field);
    findings.refuse(row.number, field, value.message, value.code);
    return undefined;
  };
  const useOf = (field: Field): string | undefined => table.byField.get(field)?.use;

  const barcodes = read('barcode', readBarcodes, []);
  const unit = read('soldBy', (cell) => valueReader.read('soldBy', cell)) as SoldBy | undefined;
  // A column of units does not change how the store sells a product that it has.
  const soldBy = useOf('soldBy') === 'unit' ? undefined : unit;
  const archived = read('archived', (cell) => valueReader.read('archived', cell));
  const name = read('name', (cell) => readName(cell, entry, context));
  const isNamed = useOf('sku') === 'skuAndName';
  const values: RowValues = {
    row: row.number,
    wrong,
    sku: isNamed ? name && asCode(name) : read('sku', readSku),
    formerSku: isNamed && entry.variants.length > 0 ? shown(cells.sku) : undefined,
    name,
    price: read('price', (cell) => readAmount(cell, 'price', entry, context)),
    barcodes,
    category: read<string | null>(
      'category',
      (cell) => readLine(cell, CATALOG_LIMITS.categoryLength),
      null,
    ),
    cost: read<number | null>('cost', (cell) => readAmount(cell, 'cost', entry, context), null),
    stock: read('stock', (cell) => readQuantity(cell, 'stock', unit, context)),
    soldBy,
    inWeightUnits: (unit === 'weight' && !soldBy) || speaksOfWeight(entry, context),
    taxRateId: read(
      'taxRate',
      (cell) => valueReader.read('taxRate', cell),
      settings.defaultTaxRateId,
    ),
    reorderLevel: read(
      'reorderLevel',
      (cell) => notNegative(readQuantity(cell, 'reorderLevel', unit, context)),
      0,
    ),
    archived: archived === undefined ? undefined : archived === 'yes',
    mark: table.markAt === undefined ? undefined : shown(row.cells[table.markAt]),
  };
  const label = values.sku ?? `row ${row.number}`;
  if (entry.remark) findings.remark(entry.remark, label);
  if (
    !table.layout &&
    !unit &&
    !wrong.includes('soldBy') &&
    !values.inWeightUnits &&
    hintsAtMeasure(entry, table)
  ) {
    findings.remark('Not sold by weight, though the row speaks of a price by measure', label);
  }
  if (row.hidden) findings.remark('Hidden rows are imported too', `row ${row.number}`);
  return values.sku !== undefined || wrong.includes(isNamed ? 'name' : 'sku')
    ? values
    : withoutSku(values, entry, context);
}

function speaksOfWeight({ cells }: Entry, { table, settings }: RowContext): boolean {
  const { unit } = splitUnit(shown(cells.stock));
  return (
    unit === 'kg' ||
    unit === 'g' ||
    splitRate(shown(cells.price))?.unit === (settings.weightUnit ?? 'kg') ||
    table.columns.some(({ byWeight, field }) => byWeight && field && cells[field])
  );
}

/** A unit of `100 g`, "per kg" in the name, or `€/kg` in any column. Packed goods have those too. */
function hintsAtMeasure({ row, cells }: Entry, { chosen }: Table): boolean {
  if (/^(100 ?g|lbs?)$/i.test(shown(cells.soldBy))) return true;
  return row.cells.some((cell, at) => {
    if (typeof cell !== 'string' || !/(kg|kilo|lb|0 ?g)\)?$/i.test(cell)) return false;
    if (cell === cells.name) return splitRate(cell.replace(/\)$/, '')) !== undefined;
    return chosen.get(at) !== 'skip' && readUnit(cell)?.isRate;
  });
}

/** In a list that has SKUs, a row with none is a mistake. Other systems do not need them. */
function withoutSku(
  values: RowValues,
  { ownCode }: Entry,
  { table, findings }: RowContext,
): RowValues {
  const hasColumn = table.byField.has('sku');
  if (values.barcodes?.length && (!hasColumn || table.layout?.shape))
    return { ...values, skuFrom: 'barcode' };
  if (values.wrong.includes('barcode') && !hasColumn) return values;
  const sku = ownCode ? readSku(ownCode) : '';
  if (typeof sku === 'string' && sku !== '') return { ...values, sku, skuFrom: 'own code' };
  findings.refuse(values.row, 'sku', `The ${hasColumn ? 'SKU' : 'barcode'} is missing.`);
  return values;
}

/** In text, a separator that is not quoted splits a value and moves all that follow it. */
function fitsHeader({ number, cells }: Row, { table, summary, findings }: RowContext): boolean {
  const { sheet, headings, byField, columns } = table;
  const { separator } = sheet;
  if (separator === undefined) return true;
  const named = headings.some(Boolean)
    ? Math.max(headings.findLastIndex(Boolean), ...columns.map(({ at }) => at)) + 1
    : headings.length;
  const spills = cells.length > named && !cells.slice(named).every(isBlank);
  const widened = separator === ',' && cells.length > Math.max(headings.length, summary.narrowest);
  if (spills || widened) {
    const message = `The row has more cells than the header. Put quotes around a value that holds ${JSON.stringify(separator)}.`;
    findings.addError({ row: number, column: columnLetter(named), message });
    return false;
  }

  // A row that leaves off its last cells has room for 3,40 to pass as two values.
  const at = byField.get('price')?.at;
  if (
    at === undefined ||
    separator !== ',' ||
    cells.length >= named ||
    summary.markOf('price') === 'point'
  )
    return true;
  const [whole, cents] = [shown(cells[at]), shown(cells[at + 1])];
  if (!/^\d+$/.test(whole) || !/^\d\d?$/.test(cents)) return true;
  if (byField.get('cost')?.at !== at + 1 || Number(cents) <= 2 * Number(whole)) {
    findings.remark(
      'Short rows, in which a decimal comma may have split the price',
      `row ${number} (${whole},${cents})`,
    );
    return true;
  }
  const message = `The row is short, and its cost is far above its price: ${whole},${cents} looks like one price, split at its comma. Write ${whole}.${cents}, or put quotes around it.`;
  findings.refuse(number, 'price', message);
  return false;
}

function readName(
  cell: Cell,
  { row, variants }: Entry,
  { findings }: RowContext,
): string | CellFault {
  const limit = CATALOG_LIMITS.nameLength;
  const name = readLine(cell, limit);
  if (name instanceof CellFault || variants.length === 0) return name;
  const bare = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replace(/[\s,/()-]+/g, ' ')
      .trim()}`;
  if (bare(name).endsWith(bare(variants.join(' ')))) return name;
  const ending = ` - ${variants.join(' / ')}`;
  const room = Math.max(limit - ending.length, limit / 4);
  if (name.length <= room) return readLine(name + ending, limit);
  findings.remark('Names are cut short to make room for the variant', `row ${row.number}`);
  return readLine(`${name.slice(0, room - 1).replace(/\p{Cs}$/u, '')}…${ending}`, limit);
}

function readAmount(
  cell: Cell,
  field: Field,
  { row }: Entry,
  context: RowContext,
): number | CellFault {
  const { table, settings, findings } = context;
  const inCents = table.byField.get(field)?.use.endsWith('Cents');
  const decimals = inCents ? Math.max(settings.currencyDecimals - 2, 0) : settings.currencyDecimals;
  const mark = (text: string): DecimalMark | undefined => {
    const marked = markFor(text, field, decimals === 3, context);
    // A currency with no decimals, written the store's way: ¥1,200.
    if (marked || decimals > 0 || text.includes(decimalMark(settings.locale))) return marked;
    return decimalMark(settings.locale) === '.' ? 'point' : 'comma';
  };
  // Other systems keep a cost as an average, to a fraction of a cent.
  const onRounded =
    field === 'cost' && table.layout?.shape
      ? () => findings.remark("Costs are rounded to the currency's decimals", `row ${row.number}`)
      : undefined;
  const rate = typeof cell === 'string' ? splitRate(cell.trim()) : undefined;
  if (rate && rate.unit !== 'piece' && rate.unit !== (settings.weightUnit ?? 'kg')) {
    return new CellFault(
      `${quoted(shown(cell))} is not for one piece or ${settings.weightUnit ?? 'kg'}. Convert it.`,
    );
  }
  return notNegative(
    readNumber(rate?.amount ?? cell, { decimals, max: CATALOG_LIMITS.amount, mark, onRounded }),
  );
}

/** In thousandths of a piece or of a kilogram. */
function readQuantity(
  cell: Cell,
  field: Field,
  soldBy: SoldBy | undefined,
  context: RowContext,
): number | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  const { amount, unit } = splitUnit(text);
  if (unit === 'lb' || unit === 'other') {
    return new CellFault(`${quoted(text)} is not in kilograms or grams. Convert it.`);
  }
  const inGrams = unit ? unit === 'g' : context.table.byField.get(field)?.use.endsWith('Grams');
  return readNumber(typeof cell === 'string' ? amount : cell, {
    decimals: inGrams ? 0 : 3,
    max: MAX_QUANTITY,
    mark: (written) => markFor(written, field, soldBy === 'weight' && !inGrams, context),
  });
}

function markFor(
  text: string,
  field: Field,
  hasThreeDecimals: boolean,
  { decimal, summary, table, settings }: RowContext,
): DecimalMark | undefined {
  const marked = decimal ?? summary.markOf(field) ?? table.remembered?.decimal;
  if (marked) return marked === 'both' ? undefined : marked;
  if (table.markAt !== undefined) return decimalMark(settings.locale) === '.' ? 'point' : 'comma';
  // This is how an export writes dinars and kilograms, and how Loyverse writes any quantity.
  const isExported = hasThreeDecimals || table.layout?.shape !== undefined;
  return isExported && table.sheet.separator === ',' && text.includes('.') ? 'point' : undefined;
}

function notNegative(value: number | CellFault): number | CellFault {
  return typeof value === 'number' && value < 0 ? new CellFault('This cannot be negative.') : value;
}
