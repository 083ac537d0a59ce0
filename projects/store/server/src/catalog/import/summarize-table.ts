import { IMPORT_LIMITS } from '#store/contracts/catalog';
import type { DecimalMark } from '#store/contracts/catalog';
import { tooLarge, unreadable } from '../sheets/sheet.ts';
import { cellText } from './cell-text.ts';
import type { Field } from './columns.ts';
import { dataRows } from './find-table.ts';
import type { Table } from './find-table.ts';
import { markShownBy, parseNumber } from './read-number.ts';

/** What must be known of the whole table before any one row can be read. */
export interface TableSummary {
  readonly rows: number;
  /** The fewest cells that a row has. */
  readonly narrowest: number;
  readonly currencies: ReadonlySet<string>;
  /** The decimal mark that a column shows or, if it shows none, that the other columns do. */
  markOf(field: Field): DecimalMark | 'both' | undefined;
}

const NUMERIC_FIELDS: readonly Field[] = ['price', 'cost', 'stock', 'reorderLevel'];
const CURRENCIES_KEPT = 5;

export async function summarizeTable(table: Table): Promise<TableSummary> {
  const columns = NUMERIC_FIELDS.flatMap((field) => {
    const at = table.positions.get(field);
    return at === undefined ? [] : [{ field, at, marks: new Set<DecimalMark>() }];
  });
  const currencies = new Set<string>();
  let [count, narrowest] = [0, Infinity];

  for await (const rows of dataRows(table)) {
    count += rows.length;
    if (count > IMPORT_LIMITS.rows) throw tooLarge('The file has over 200,000 rows.');
    for (const { cells } of rows) {
      narrowest = Math.min(narrowest, cells.length);
      for (const { at, marks } of columns) {
        // A workbook's own numbers say nothing of how its text was typed.
        const text = typeof cells[at] === 'string' ? cellText(cells[at]) : undefined;
        if (typeof text !== 'string') continue;
        const parsed = parseNumber(text);
        const mark = markShownBy(parsed);
        if (mark) marks.add(mark);
        if (parsed.currency && currencies.size < CURRENCIES_KEPT) currencies.add(parsed.currency);
      }
    }
  }
  if (count === 0) throw unreadable('The file has a header, and no products below it.');

  const everywhere = new Set(columns.flatMap(({ marks }) => [...marks]));
  return {
    rows: count,
    narrowest,
    currencies,
    markOf(field) {
      const own = columns.find((column) => column.field === field)?.marks;
      const [mark, other] = own?.size ? own : everywhere;
      return other ? 'both' : mark;
    },
  };
}
