import { COLUMN_USES, ENCODINGS } from '#store/contracts/catalog';
import type { ColumnUse, Encoding, FileReading, ImportQuestion } from '#store/contracts/catalog';
import type { Problem } from '#server/plugin';
import { csvSheets } from '../../sheets/csv-sheets.ts';
import { detectEncoding } from '../../sheets/detect-encoding.ts';
import { openWorkbook } from '../../sheets/open-sheets.ts';
import { columnLetter, shown, unreadable } from '../../sheets/sheet.ts';
import type { Sheet } from '../../sheets/sheet.ts';
import { REQUIRED_FIELDS } from '../columns/columns.ts';
import { dataRows } from './entries.ts';
import { findTables, SCORES } from './find-table.ts';
import type { Table, TableClues } from './find-table.ts';

/** A file's table, and how it was arrived at. */
export interface OpenedTable {
  readonly table: Table;
  readonly reading: FileReading;
  readonly sheetNote?: string;
}

interface Found extends Partial<Pick<FileReading, 'sheets' | 'encoding' | 'encodings'>> {
  readonly table: Table;
  readonly sheetNote?: string;
  readonly question?: readonly [ImportQuestion['choose'], string];
}

const COLUMNS_SHOWN = 500;
const SAMPLES = 3;
const list = (items: readonly string[]): string =>
  new Intl.ListFormat('en').format(items.map((item) => `"${item}"`));

/** @throws Problem 422, with a question where a choice of the user's would settle it. */
export async function openTable(file: Buffer, clues: TableClues): Promise<OpenedTable> {
  const workbook = await openWorkbook(file);
  const found = workbook ? await inWorkbook(workbook, clues) : await inText(file, clues);
  const { table, sheets = [], encoding, encodings = [], sheetNote, question } = found;
  const reading: FileReading = {
    layout: table.layout?.name,
    remembered: table.remembered !== undefined,
    sheets,
    sheet: table.sheet.name,
    headerRow: table.headerRow,
    encoding,
    encodings,
    decimal: clues.choices.decimal ?? table.remembered?.decimal,
    columns: describeColumns(table),
  };
  if (question) throw unreadable(question[1], { choose: question[0], reading });
  if (table.doubt) throw unreadable(table.doubt, { choose: 'column', reading });
  const { byField } = table;
  const hasCode = byField.has('sku') || byField.has('barcode') || table.layout?.shape !== undefined;
  if (!hasCode || byField.size < 2) throw missingColumns({ table, reading });
  return { table, reading, sheetNote };
}

/** The refusal of a file that has too few columns to add products, and updates none. */
export function missingColumns({ table, reading }: OpenedTable): Problem {
  const missing = REQUIRED_FIELDS.filter(
    (field) => !table.byField.has(field) && !(field === 'sku' && table.byField.has('barcode')),
  );
  const headings = table.headings.filter(Boolean);
  const [only = '', second] = headings;
  if (second === undefined && /[,;].*[,;]/.test(only)) {
    const detail =
      'Each row is in one cell: a spreadsheet opened the file with the wrong separator, and saved it so. Start again from the first file, and choose its separator when you open it.';
    return unreadable(detail);
  }
  const found =
    headings.slice(0, 12).join(', ') +
    (headings.length > 12 ? ` and ${headings.length - 12} more` : '');
  const name = table.byField.get('name');
  const advice =
    name && missing.includes('sku')
      ? ` If the products have no codes, read column ${columnLetter(name.at)} as "${COLUMN_USES.skuAndName}", and any size as "${COLUMN_USES.variant}".`
      : '';
  return unreadable(
    `New products need the columns sku, name and price, and ${list(missing)} could not be found.` +
      (found ? ` Row ${table.headerRow} has: ${found}.` : '') +
      advice,
    { choose: 'column', reading },
  );
}

async function inWorkbook(all: readonly Sheet[], clues: TableClues): Promise<Found> {
  const sheets = all.map(({ name = '' }) => name);
  const wanted = clues.choices.sheet?.toLowerCase();
  const named = all.find(({ name }) => name?.toLowerCase() === wanted);
  const tables = await findTables(named ? [named] : all.filter(({ hidden }) => !hidden), clues);
  const kindOf = ({ score }: Table): number =>
    Math.floor(Math.min(score, SCORES.complete) / SCORES.partial);
  const recalled = tables.find(({ sheet, remembered }) => remembered?.sheet === sheet.name);
  const table = recalled ?? tables[0];
  if (!table)
    throw unreadable(named ? `The sheet "${named.name ?? ''}" is empty.` : 'The file is empty.');

  if (wanted !== undefined && !named) {
    const detail = `The workbook has no sheet "${clues.choices.sheet ?? ''}". It has ${list(sheets)}.`;
    return { table, sheets, question: ['sheet', detail] };
  }
  const rivals = tables.filter((other) => kindOf(other) > 0 && kindOf(other) === kindOf(table));
  if (!recalled && rivals.length > 1) {
    const names = list(rivals.map(({ sheet }) => sheet.name ?? ''));
    const detail = `The sheets ${names} ${rivals.length > 2 ? 'all' : 'both'} list products. Choose one at a time.`;
    return { table, sheets, question: ['sheet', detail] };
  }
  const isEmpty = (sheet: Sheet): boolean =>
    !named && !sheet.hidden && !tables.some((other) => other.sheet === sheet);
  const others = all
    .filter((sheet) => sheet !== table.sheet && !isEmpty(sheet))
    .map(({ name = '', hidden }) => `"${name}"${hidden ? ' (hidden)' : ''}`);
  const sheetNote = `The sheet "${table.sheet.name ?? ''}" was read. These sheets are not imported: ${others.join(', ')}.`;
  return { table, sheets, sheetNote: others.length > 0 ? sheetNote : undefined };
}

async function inText(file: Buffer, clues: TableClues): Promise<Found> {
  const {
    encoding: detected,
    isSure,
    candidates,
  } = await detectEncoding(file, clues.settings.locale);
  const readIn = async (encoding: Encoding): Promise<Found> => {
    const [table] = await findTables(csvSheets(file, encoding), clues);
    if (!table) throw unreadable('The file is empty.');
    return { table, encoding, encodings: [...candidates] };
  };
  if (clues.choices.encoding) return readIn(clues.choices.encoding);

  // Another supplier's file may have the same headings, so an old choice must fit this text too.
  const chosenBefore = new Set([...clues.remembered.values()].map(({ encoding }) => encoding));
  for (const { name } of candidates.filter(({ name }) => chosenBefore.has(name))) {
    const found = await readIn(name);
    if (found.table.remembered?.encoding === name) return found;
  }
  const found = await readIn(detected);
  if (isSure || (await importsOnlyAscii(found.table))) return found;
  const ways = candidates
    .slice(0, 4)
    .map(({ name, sample }) => `"${sample}" in ${ENCODINGS[name]}`);
  const detail = `The file's encoding is not UTF-8, and its text does not show which it is. It reads ${ways.join(', or ')}. Choose the encoding, or save the file as "CSV UTF-8".`;
  return { ...found, question: ['encoding', detail] };
}

/** Then the encoding makes no difference, whatever the columns that are left out hold. */
async function importsOnlyAscii(table: Table): Promise<boolean> {
  if (table.score < SCORES.partial) return false;
  for await (const rows of dataRows(table)) {
    const texts = rows.flatMap(({ cells }) => table.columns.map(({ at }) => shown(cells[at])));
    if (texts.some((text) => /\P{ASCII}/u.test(text))) return false;
  }
  return true;
}

function describeColumns({ headings, columns, firstRows }: Table): FileReading['columns'] {
  const useAt = (at: number): ColumnUse | undefined => {
    const column = columns.find((other) => other.at === at);
    return column?.doubt ? undefined : (column?.use ?? 'skip');
  };
  return headings
    .map((heading, at) => ({
      letter: columnLetter(at),
      heading,
      samples: [...new Set(firstRows.map(({ cells }) => shown(cells[at])))]
        .filter(Boolean)
        .slice(0, SAMPLES),
      use: useAt(at),
    }))
    .filter(({ heading, samples }) => heading !== '' || samples.length > 0)
    .slice(0, COLUMNS_SHOWN);
}
