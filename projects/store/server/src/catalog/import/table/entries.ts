import { createHash } from 'node:crypto';
import { CATALOG_LIMITS } from '#store/contracts/catalog';
import { isBlank, shown } from '../../sheets/sheet.ts';
import type { Cell, Row } from '../../sheets/sheet.ts';
import type { Field } from '../columns/columns.ts';
import { ExtraRows } from './extra-rows.ts';
import type { Table } from './find-table.ts';

/** A row with its cells sorted into fields, before any of them is checked. */
export interface Entry {
  readonly row: Row;
  /** Only those that are not blank. */
  readonly cells: Partial<Record<Field, Cell>>;
  /** What sets it apart from the product's other variants, such as a size. */
  variants: string[];
  /** What the file's own system knows it by, for when it has no SKU. */
  ownCode?: string;
  /** The kind of row that it is, if it is not a product. */
  skip?: string;
  remark?: string;
}

/** The rows below the header, less any repeats of it, as printed lists have on each page. */
export async function* dataRows({
  sheet,
  headings,
  columns,
  lastHeaderRow,
}: Table): AsyncGenerator<Row[]> {
  const isHeader = ({ cells }: Row): boolean =>
    columns.every(({ at }) => shown(cells[at]) === headings[at]) &&
    columns.some(({ at }) => headings[at]);
  for await (const rows of sheet.rows()) {
    yield rows.filter((row) => row.number > lastHeaderRow && !isHeader(row));
  }
}

export async function* entriesOf(table: Table): AsyncGenerator<Entry[]> {
  const extraRows = new ExtraRows(table);
  const positions = new Map<string, number>();
  const positionOf = (heading: RegExp): number => {
    const at =
      positions.get(heading.source) ?? table.headings.findIndex((text) => heading.test(text));
    positions.set(heading.source, at);
    return at;
  };
  const shape = table.layout?.shape;

  for await (const rows of dataRows(table)) {
    yield rows.map((row) => {
      const entry = toEntry(row, table);
      shape?.(entry, (heading) => shown(row.cells[positionOf(heading)]), table.parents);
      entry.skip ??= extraRows.kindOf(entry);
      if (shape && !entry.skip) fitToStore(entry, table);
      return entry;
    });
  }
}

function toEntry(row: Row, { columns }: Table): Entry {
  const entry: Entry = { row, cells: {}, variants: [] };
  for (const { at, field } of columns) {
    const cell = row.cells[at];
    if (isBlank(cell)) continue;
    if (field) entry.cells[field] ??= cell;
    else entry.variants.push(shown(cell));
  }
  return entry;
}

/** Deals with what other systems allow and the store does not. */
function fitToStore(entry: Entry, { byField }: Table): void {
  const { cells, ownCode = '' } = entry;
  if (
    byField.has('price') &&
    /^(variable)?$/i.test(shown(cells.price)) &&
    (cells.name ?? cells.price)
  ) {
    entry.skip = 'Products with no fixed price';
  }
  const category = shown(cells.category);
  if (category.length > CATALOG_LIMITS.categoryLength)
    cells.category = category.split(/ [>/] /).at(-1);
  if (ownCode) entry.ownCode = asCode(ownCode);
}

/** Text as a SKU. What is too long is cut short, and stays unlike any other. */
export function asCode(text: string): string {
  if (text.length <= CATALOG_LIMITS.codeLength) return text;
  const digest = createHash('sha256').update(text).digest('hex').slice(0, 8);
  return `${text.slice(0, CATALOG_LIMITS.codeLength - 9).toWellFormed()}-${digest}`;
}
