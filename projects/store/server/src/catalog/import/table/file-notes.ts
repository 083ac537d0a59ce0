import { currencySymbol } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import { columnLetter, shown } from '../../sheets/sheet.ts';
import type { Table } from './find-table.ts';
import type { OpenedTable } from './open-table.ts';
import type { TableSummary } from './summarize-table.ts';

const COLUMNS_NAMED = 20;

/** How the file was read, and what of it is left out. */
export function fileNotes(
  { table, sheetNote }: OpenedTable,
  summary: TableSummary,
  settings: StoreSettings,
): string[] {
  const { currency } = settings;
  const own = [currency, currencySymbol(settings).normalize('NFKC')];
  const foreign = [...summary.currencies].filter((sign) => !own.includes(sign));
  const above = table.rowsAbove.filter(({ cells }) => !/^sep=.?$/i.test(shown(cells[0])));
  return [
    table.taxWarning,
    table.remembered && 'The choices made for an earlier file with these headings were used again.',
    sheetNote,
    ...table.sheet.notes,
    above.length > 0 &&
      `The header is row ${table.headerRow}. Rows above it are not imported: ${above.map(({ number }) => number).join(', ')}.`,
    ...table.notes,
    columnsLeftOut(table, summary),
    foreign.length > 0 &&
      `Amounts marked ${foreign.join(', ')} are taken as ${currency}, and not converted.`,
  ].filter((note) => typeof note === 'string');
}

/** Those that hold values come first, since the list may be cut short. */
function columnsLeftOut(
  { headings, columns, markAt }: Table,
  { filled }: TableSummary,
): string | undefined {
  const used = new Set([markAt, ...columns.map(({ at }) => at)]);
  const named = headings.flatMap((heading, at) => (heading === '' ? [] : [at]));
  const names = [...new Set([...[...filled].sort((a, b) => a - b), ...named])]
    .filter((at) => !used.has(at))
    .map((at) => headings[at] || `column ${columnLetter(at)}`);
  if (names.length === 0) return undefined;
  const more = names.length > COLUMNS_NAMED ? ` and ${names.length - COLUMNS_NAMED} more` : '';
  return `These columns are not imported: ${names.slice(0, COLUMNS_NAMED).join(', ')}${more}.`;
}
