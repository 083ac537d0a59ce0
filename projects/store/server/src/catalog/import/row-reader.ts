import { CATALOG_LIMITS } from '#store/contracts/catalog';
import type { DecimalMark, ImportError, SoldBy } from '#store/contracts/catalog';
import { decimalMark, parseDecimal } from '#store/contracts/pricing';
import { MAX_QUANTITY } from '#store/contracts/stock';
import type { StoreSettings } from '#store/contracts/settings';
import { columnLetter, isBlank } from '../sheets/sheet.ts';
import type { Cell, Row } from '../sheets/sheet.ts';
import { CellFault, cellText, quoted, readLine } from './cell-text.ts';
import { REQUIRED_FIELDS } from './columns.ts';
import type { Field } from './columns.ts';
import type { Table } from './find-table.ts';
import { readBarcodes, readSku } from './read-codes.ts';
import { readNumber } from './read-number.ts';
import type { TableSummary } from './summarize-table.ts';

/** What a row says. A member is undefined where its cell is blank, absent or in error. */
export interface RowValues {
  readonly row: number;
  readonly sku?: string;
  readonly name?: string;
  readonly price?: number;
  readonly barcodes?: string[];
  readonly category?: string;
  readonly cost?: number;
  readonly stock?: number;
  readonly soldBy?: SoldBy;
  readonly taxRateId?: string;
  readonly reorderLevel?: number;
  readonly archived?: boolean;
}

export interface RowContext {
  readonly table: Table;
  readonly summary: TableSummary;
  readonly settings: StoreSettings;
  readonly decimal: DecimalMark | undefined;
  readonly onError: (error: ImportError) => void;
}

/** What people put in an optional cell that has no value. */
const NO_VALUE = /^\s*([-–—]+|n\/a|null)\s*$/i;
const SOLD_BY = { piece: 'piece', each: 'piece', weight: 'weight', kg: 'weight' } as const;
const YES_OR_NO = { yes: true, no: false, true: true, false: false };

/** Reads each cell of a row by itself, and reports every one that is wrong. */
export function readRow(row: Row, context: RowContext): RowValues {
  const { table, settings, onError } = context;
  if (!fitsHeader(row, context)) return { row: row.number };

  const read = <T>(field: Field, reader: (cell: Cell) => T | CellFault): T | undefined => {
    const at = table.positions.get(field);
    if (at === undefined) return undefined;
    const cell = row.cells[at] ?? '';
    const required = REQUIRED_FIELDS.includes(field);
    const blank =
      cellText(cell) === '' || (!required && typeof cell === 'string' && NO_VALUE.test(cell));
    if (blank && !required) return undefined;
    const value = blank
      ? new CellFault(`The ${field === 'sku' ? 'SKU' : field} is missing.`)
      : reader(cell);
    if (!(value instanceof CellFault)) return value;
    onError({
      row: row.number,
      column: table.headings[at] ?? field,
      message: value.message,
      code: value.code,
    });
    return undefined;
  };
  const amount = (field: Field): number | undefined =>
    read(field, (cell) => notNegative(readAmount(cell, field, context)));

  const soldBy = read('soldBy', (cell) => readChoice(cell, SOLD_BY));
  const quantity = (field: Field, cell: Cell): number | CellFault =>
    readNumber(cell, {
      decimals: 3,
      max: MAX_QUANTITY,
      mark: (text) => markFor(text, field, soldBy === 'weight', context),
    });

  return {
    row: row.number,
    sku: read('sku', readSku),
    name: read('name', (cell) => readLine(cell, CATALOG_LIMITS.nameLength)),
    price: amount('price'),
    barcodes: read('barcode', readBarcodes),
    category: read('category', (cell) => readLine(cell, CATALOG_LIMITS.categoryLength)),
    cost: amount('cost'),
    stock: read('stock', (cell) => quantity('stock', cell)),
    soldBy,
    taxRateId: read('taxRate', (cell) => readTaxRate(cell, settings)),
    reorderLevel: read('reorderLevel', (cell) => notNegative(quantity('reorderLevel', cell))),
    archived: read('archived', (cell) => readChoice(cell, YES_OR_NO)),
  };
}

/** In text, a cell too many means that a separator split a value and moved all that follow it. */
function fitsHeader({ number, cells }: Row, { table, summary, onError }: RowContext): boolean {
  const { separator } = table.sheet;
  if (separator === undefined) return true;
  const named = table.headings.findLastIndex(Boolean) + 1;
  const spills = cells.length > named && !cells.slice(named).every(isBlank);
  const widened =
    separator === ',' && cells.length > Math.max(table.headings.length, summary.narrowest);
  if (!spills && !widened) return true;
  const message = `The row has more cells than the header. Put quotes around a value that holds ${JSON.stringify(separator)}.`;
  onError({ row: number, column: columnLetter(named), message });
  return false;
}

function readAmount(cell: Cell, field: Field, context: RowContext): number | CellFault {
  const { currencyDecimals: decimals, locale } = context.settings;
  const mark = (text: string): DecimalMark | undefined => {
    const shown = markFor(text, field, decimals === 3, context);
    // A currency with no decimals, written the store's way: ¥1,200.
    if (shown || decimals > 0 || text.includes(decimalMark(locale))) return shown;
    return decimalMark(locale) === '.' ? 'point' : 'comma';
  };
  return readNumber(cell, { decimals, max: CATALOG_LIMITS.amount, mark });
}

function markFor(
  text: string,
  field: Field,
  hasThreeDecimals: boolean,
  { decimal, summary, table }: RowContext,
): DecimalMark | undefined {
  const shown = decimal ?? summary.markOf(field);
  if (shown) return shown === 'both' ? undefined : shown;
  // This is how an export writes dinars and kilograms.
  return hasThreeDecimals && table.sheet.separator === ',' && text.includes('.')
    ? 'point'
    : undefined;
}

function notNegative(value: number | CellFault): number | CellFault {
  return typeof value === 'number' && value < 0 ? new CellFault('This cannot be negative.') : value;
}

function readChoice<T>(cell: Cell, choices: Readonly<Record<string, T>>): T | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  const choice = Object.entries(choices).find(([word]) => word === text.toLowerCase());
  const [first = '', ...others] = Object.keys(choices);
  const second = others.find((word) => choices[word] !== choices[first]) ?? '';
  return choice ? choice[1] : new CellFault(`${quoted(text)} must be "${first}" or "${second}".`);
}

function readTaxRate(cell: Cell, { taxRates }: StoreSettings): string | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  const named = taxRates.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  if (named) return named.id;
  const percent = parseDecimal(text.slice(0, 20).replace(/\s*%$/, ''), 3);
  const [rate, twin] = taxRates.filter(
    (other) => 'value' in percent && other.rate === percent.value,
  );
  if (rate && !twin) return rate.id;
  const names = taxRates.map(({ name }) => name).join(', ');
  return new CellFault(`${quoted(text)} does not name one of the store's tax rates: ${names}.`);
}
