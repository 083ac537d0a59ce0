import { IMPORT_LIMITS } from '#store/contracts/catalog';
import type { DecimalMark } from '#store/contracts/catalog';
import { isBlank, tooLarge, unreadable } from '../../sheets/sheet.ts';
import { cellText } from '../cells/cell-text.ts';
import type { Field } from '../columns/columns.ts';
import { entriesOf } from './entries.ts';
import type { Entry } from './entries.ts';
import type { Table } from './find-table.ts';
import { markShownBy, parseNumber, splitUnit } from '../cells/read-number.ts';

/** What must be known of the whole table before any one row can be read. */
export interface TableSummary {
  /** Those that are products. */
  readonly rows: number;
  /** The positions of the columns that hold a value. */
  readonly filled: ReadonlySet<number>;
  /** The fewest cells that a row has. */
  readonly narrowest: number;
  readonly currencies: ReadonlySet<string>;
  /** The decimal mark that a column shows or, if it shows none, that the other columns do. */
  markOf(field: Field): DecimalMark | 'both' | undefined;
}

const NUMERIC_FIELDS: readonly Field[] = ['price', 'cost', 'stock', 'reorderLevel'];
const CURRENCIES_KEPT = 5;

/** @param see Is shown each product's row, for whatever else needs a first pass. */
export async function summarizeTable(
  table: Table,
  see?: (entry: Entry) => void,
): Promise<TableSummary> {
  const columns = NUMERIC_FIELDS.filter((field) => table.byField.has(field)).map((field) => ({
    field,
    marks: new Set<DecimalMark>(),
  }));
  const currencies = new Set(table.columns.flatMap(({ currency }) => currency ?? []));
  const filled = new Set<number>();
  let skipped: string | undefined;
  let [count, narrowest] = [0, Infinity];

  for await (const entries of entriesOf(table)) {
    const rows = entries.filter(({ skip }) => !skip);
    skipped ??= entries.find(({ skip }) => skip)?.skip;
    count += rows.length;
    if (count > IMPORT_LIMITS.rows) throw tooLarge('The file has over 200,000 rows.');
    for (const entry of rows) {
      const { row, cells } = entry;
      see?.(entry);
      narrowest = Math.min(narrowest, row.cells.length);
      row.cells.forEach((cell, at) => filled.has(at) || isBlank(cell) || filled.add(at));
      for (const { field, marks } of columns) {
        // A workbook's own numbers say nothing of how its text was typed.
        const text = typeof cells[field] === 'string' ? cellText(cells[field]) : undefined;
        if (typeof text !== 'string') continue;
        const parsed = parseNumber(splitUnit(text).amount);
        const mark = markShownBy(parsed);
        if (mark) marks.add(mark);
        if (parsed.currency && currencies.size < CURRENCIES_KEPT) currencies.add(parsed.currency);
      }
    }
  }
  if (count === 0) {
    throw unreadable(
      `The file has a header, and no products below it.${skipped ? ` ${skipped} are skipped.` : ''}`,
    );
  }

  const everywhere = new Set(columns.flatMap(({ marks }) => [...marks]));
  return {
    rows: count,
    filled,
    narrowest,
    currencies,
    markOf(field) {
      const own = columns.find((column) => column.field === field)?.marks;
      const [mark, other] = own?.size ? own : everywhere;
      return other ? 'both' : mark;
    },
  };
}
