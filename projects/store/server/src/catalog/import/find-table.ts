import { Problem } from '#server/plugin';
import { unreadable } from '../sheets/sheet.ts';
import type { Row, Sheet } from '../sheets/sheet.ts';
import { fieldOf, REQUIRED_FIELDS } from './columns.ts';
import type { Field } from './columns.ts';

/** A sheet with its header found. */
export interface Table {
  readonly sheet: Sheet;
  readonly headerRow: number;
  /** Every heading as the file spells it, by position. */
  readonly headings: readonly string[];
  readonly positions: ReadonlyMap<Field, number>;
}

/** How far down a header may be, counting rows that are not empty. */
const ROWS_ABOVE_HEADER = 50;

/** The one sheet whose header names a SKU, a name and a price. */
export async function findTable(sheets: readonly Sheet[]): Promise<Table> {
  const tables: Table[] = [];
  let failure: Problem | undefined;
  for (const sheet of sheets) {
    try {
      const table = await likeliestHeader(sheet);
      if (table) tables.push(table);
    } catch (error) {
      // Text split at the wrong separator may well not parse.
      if (!(error instanceof Problem) || sheet.name !== undefined) throw error;
      failure ??= error;
    }
  }

  const [best, second] = tables.sort((a, b) => scoreOf(b) - scoreOf(a));
  if (!best || missingFrom(best).length > 0) throw failure ?? noHeader(best);
  if (second?.sheet.name !== undefined && missingFrom(second).length === 0) {
    const names = `"${best.sheet.name ?? ''}" and "${second.sheet.name}"`;
    throw unreadable(`The sheets ${names} both list products. Hide or remove all but one.`);
  }
  checkNoTwins(best);
  return best;
}

/** The rows below the header, less any repeats of it, as printed lists have on each page. */
export async function* dataRows(table: Table): AsyncGenerator<Row[]> {
  const isHeader = ({ cells }: Row): boolean =>
    [...table.positions.values()].every((at) => headingOf(cells[at]) === table.headings[at]);
  for await (const rows of table.sheet.rows()) {
    yield rows.filter((row) => row.number > table.headerRow && !isHeader(row));
  }
}

async function likeliestHeader(sheet: Sheet): Promise<Table | undefined> {
  let best: Table | undefined;
  let seen = 0;
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      const table = asHeader(sheet, row);
      if (missingFrom(table).length === 0) return table;
      if (!best || scoreOf(table) > scoreOf(best)) best = table;
      if ((seen += 1) > ROWS_ABOVE_HEADER) return best;
    }
  }
  return best;
}

function asHeader(sheet: Sheet, { number, cells }: Row): Table {
  const headings = Array.from(cells, headingOf);
  const matches = headings.flatMap((heading, at) => {
    const match = heading === '' ? undefined : fieldOf(heading);
    return match ? [{ ...match, at }] : [];
  });
  // Of two entries for one field, a Map keeps the later.
  const bestLast = matches.sort((a, b) => b.rank - a.rank);
  const positions = new Map(bestLast.map(({ field, at }) => [field, at]));
  return { sheet, headerRow: number, headings, positions };
}

function headingOf(cell: Row['cells'][number]): string {
  if (cell === undefined || typeof cell === 'string') return (cell ?? '').trim().slice(0, 100);
  return 'number' in cell ? String(cell.number) : '?';
}

function missingFrom({ positions }: Table): Field[] {
  return REQUIRED_FIELDS.filter((field) => !positions.has(field));
}

function scoreOf(table: Table): number {
  return table.positions.size - 100 * missingFrom(table).length + table.headings.length / 1e5;
}

function noHeader(nearest: Table | undefined): Problem {
  if (!nearest) return unreadable('The file is empty.');
  const missing = new Intl.ListFormat('en').format(missingFrom(nearest).map((name) => `"${name}"`));
  const found = nearest.headings.filter(Boolean).slice(0, 12).join(', ');
  return unreadable(
    `The file needs a header row with the columns sku, name and price, and ${missing} ` +
      `could not be found. Row ${nearest.headerRow} has: ${found}.`,
  );
}

function checkNoTwins({ headings, positions }: Table): void {
  for (const [field, position] of positions) {
    const chosen = headings[position] ?? '';
    const twin = headings.find((heading, at) => {
      const match = at === position || heading === '' ? undefined : fieldOf(heading);
      return match?.field === field && match.rank === fieldOf(chosen)?.rank;
    });
    if (twin !== undefined) {
      throw unreadable(
        `The columns "${twin}" and "${chosen}" could both be the ${field}. Rename or remove one.`,
      );
    }
  }
}
