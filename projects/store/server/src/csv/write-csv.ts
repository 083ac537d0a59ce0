import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import type { FastifyReply } from 'fastify';
import { decimalMark } from '#store/contracts/pricing';
import { guardText, guardVerbatim } from './formula-guard.ts';

/**
 * A string is text, and never runs as a formula. `verbatim` text must also come back from a
 * spreadsheet as it was. A number, or a `decimal`, keeps its sign.
 */
export type CsvCell =
  string | number | { readonly decimal: `${number}` } | { readonly verbatim: string } | null;

export type CsvRows = readonly (readonly CsvCell[])[];

export interface CsvFormat {
  /** Excel needs the byte-order mark to read the file as UTF-8. */
  readonly bom?: boolean | undefined;
  /** Writes for a spreadsheet in this locale. Without it, the file is for programs. */
  readonly locale?: string | undefined;
}

/** Streams CSV from batches of rows. It takes a batch only when the reader is ready for one. */
export function writeCsv(
  header: readonly string[],
  batches: AsyncIterable<CsvRows> | Iterable<CsvRows>,
  { locale, bom = locale !== undefined }: CsvFormat = {},
): Readable {
  const lines = linesFor(locale);
  async function* chunks(): AsyncGenerator<string> {
    yield (bom ? '\uFEFF' : '') + lines([header]);
    for await (const rows of batches) {
      yield lines(rows);
      // SQLite answers without waiting, so other requests would get no turn.
      await setImmediate();
    }
  }
  return Readable.from(chunks(), { objectMode: false });
}

/** Answers with a download. */
export function sendCsv(
  reply: FastifyReply,
  fileName: string,
  header: readonly string[],
  batches: AsyncIterable<CsvRows> | Iterable<CsvRows>,
  format: CsvFormat = {},
): FastifyReply {
  return reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', `attachment; filename="${fileName.replace(/[^\w.-]/g, '_')}"`)
    .send(writeCsv(header, batches, { ...format, bom: true }));
}

function linesFor(locale: string | undefined): (rows: CsvRows) => string {
  const mark = locale === undefined ? '.' : decimalMark(locale);
  // The Swiss write a decimal point, and still separate with semicolons.
  const delimiter = mark === ',' || /-(CH|LI)\b/i.test(locale ?? '') ? ';' : ',';
  const guard = locale === undefined ? guardText : guardVerbatim;
  const cellText = (cell: CsvCell): string => {
    if (cell === null) return '';
    if (typeof cell === 'string') return guardText(cell);
    if (typeof cell === 'object' && 'verbatim' in cell) return guard(cell.verbatim);
    return (typeof cell === 'number' ? String(cell) : cell.decimal).replace('.', mark);
  };
  // Some spreadsheets split on all of these at once, which would start a new cell unguarded.
  return (rows) =>
    stringify(
      rows.map((row) => row.map(cellText)),
      { delimiter, quoted_match: /[,;\t\r\n]/ },
    );
}
