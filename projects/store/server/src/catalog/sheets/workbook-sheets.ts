import { isBlank, SHEET_LIMITS, unreadable } from './sheet.ts';
import type { Cell, Row, Sheet } from './sheet.ts';
import { isTrue, readWorkbookIndex, textGatherer } from './workbook-index.ts';
import type { WorkbookIndex } from './workbook-index.ts';
import { damaged, openWorkbookParts } from './workbook-parts.ts';
import type { Attributes, WorkbookParts } from './workbook-parts.ts';

const MAX_SHEETS = 100;

const NOT_CALCULATED = {
  fault: 'The formula has no saved result. Open the workbook and save it again.',
};
const CALCULATED_BY_HAND =
  'The workbook is set to calculate by hand, so the results of its formulas may be old.';
const MERGED_DOWN = 'A cell that is merged over several rows counts only for the first of them.';

/** The sheets of an xlsx file. */
export async function workbookSheets(bytes: Buffer): Promise<Sheet[]> {
  const parts = await openWorkbookParts(bytes);
  const index = await readWorkbookIndex(parts);
  if (index.sheets.filter(({ hidden }) => !hidden).length > MAX_SHEETS) {
    throw unreadable(`The workbook has over ${MAX_SHEETS} sheets. Save the products on their own.`);
  }
  return index.sheets.map(({ path, ...sheet }) => {
    const notes = new Set<string>();
    return { ...sheet, notes, rows: () => readRows(parts, path, index, notes) };
  });
}

async function* readRows(
  parts: WorkbookParts,
  path: string,
  index: WorkbookIndex,
  notes: Set<string>,
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  const gatherer = textGatherer();
  let row = { number: 0, cells: [] as Cell[], hidden: false };
  let cell = { column: -1, attributes: {} as Attributes, hasFormula: false };

  const stretches = parts.stream(path, {
    ...gatherer,
    open(tag, attributes) {
      gatherer.open(tag, attributes);
      // Positions are optional: without one, a row or a cell follows the one before.
      const position = attributes['r'];
      if (tag === 'row') {
        row = {
          number: /^\d{1,7}$/.test(position ?? '') ? Number(position) : row.number + 1,
          cells: [],
          hidden: isTrue(attributes['hidden']),
        };
        cell.column = -1;
      } else if (tag === 'c') {
        cell = { column: columnOf(position) ?? cell.column + 1, attributes, hasFormula: false };
      } else if (tag === 'f') {
        cell.hasFormula = true;
        if (index.calculation === 'manual') notes.add(CALCULATED_BY_HAND);
      } else if (tag === 'mergeCell' && !/(?<!\d)(\d+):[A-Z]+\1$/.test(attributes['ref'] ?? '')) {
        notes.add(MERGED_DOWN);
      }
    },
    close(tag) {
      gatherer.close(tag);
      if (tag === 'c') {
        const value = toCell(gatherer.take(cell.attributes['t'] === 'inlineStr'), cell, index);
        if (!isBlank(value) && cell.column < SHEET_LIMITS.columns) row.cells[cell.column] = value;
      } else if (tag === 'row' && row.cells.length > 0) {
        rows.push(row);
      }
    },
  });
  try {
    while (!(await stretches.next()).done) yield rows.splice(0);
  } finally {
    await stretches.return(undefined);
  }
}

function toCell(
  text: string,
  { attributes, hasFormula }: { attributes: Attributes; hasFormula: boolean },
  { strings, formats, hasLostStyles, calculation }: WorkbookIndex,
): Cell {
  const { t: type = 'n', s: style = '0' } = attributes;
  // A program that cannot work out a formula saves 0 as its result.
  if (hasFormula && calculation === 'on opening' && /^0?$/.test(text)) return NOT_CALCULATED;
  if (text === '') return hasFormula && type !== 'str' ? NOT_CALCULATED : '';
  if (type === 's') return strings[Number(text)] ?? damaged();
  if (type === 'e') return { fault: `The cell shows the error ${text.slice(0, 20)}.` };
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  if (type === 'str' || type === 'inlineStr') return text;

  // Without its style, a date would pass for a number and 0042 for 42.
  if (hasLostStyles && style !== '0') damaged();
  const format = formats[Number(style)];
  if (type === 'd' || format === 'date') {
    return { fault: 'A spreadsheet has turned this into a date. Type it again, as text.' };
  }
  // Spreadsheets keep 15 digits. The rest is binary noise, as in 2.2999999999999998.
  const number = Number(Number(text).toPrecision(15));
  return Number.isFinite(number) ? { number, show: format } : text;
}

function columnOf(position: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(position ?? '')?.[0];
  if (letters === undefined) return undefined;
  return Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
