import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import type { FastifyReply } from 'fastify';
import { guardText } from './formula-guard.ts';

/** A string is text, and never runs as a formula. A number, or a `decimal`, keeps its sign. */
export type CsvCell = string | number | { readonly decimal: `${number}` } | null;

export type CsvRows = readonly (readonly CsvCell[])[];

/** Streams CSV from batches of rows. It takes a batch only when the reader is ready for one. */
export function writeCsv(
  header: readonly string[],
  batches: AsyncIterable<CsvRows> | Iterable<CsvRows>,
  { bom = false } = {},
): Readable {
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

/** Answers with a download. Excel needs the byte-order mark to read it as UTF-8. */
export function sendCsv(
  reply: FastifyReply,
  fileName: string,
  header: readonly string[],
  batches: AsyncIterable<CsvRows> | Iterable<CsvRows>,
): FastifyReply {
  return reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', `attachment; filename="${fileName.replace(/[^\w.-]/g, '_')}"`)
    .send(writeCsv(header, batches, { bom: true }));
}

function lines(rows: CsvRows): string {
  // Some spreadsheets also split on these two, which would start a new cell unguarded.
  return stringify(
    rows.map((row) => row.map(cellText)),
    { quoted_match: /[;\t\r\n]/ },
  );
}

function cellText(cell: CsvCell): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return guardText(cell);
  return typeof cell === 'number' ? String(cell) : cell.decimal;
}
