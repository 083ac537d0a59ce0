import { setImmediate } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { detectEncoding } from './detect-encoding.ts';
import type { Encoding } from './detect-encoding.ts';
import { isBlank, SHEET_LIMITS, tooLarge, unreadable } from './sheet.ts';
import type { Row, Sheet } from './sheet.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const CHUNK_BYTES = 16 * 1024;
const LONGEST_ROW_BYTES = 256 * 1024;

/** A text file, once for each separator that it might use. */
export function csvSheets(bytes: Buffer): Sheet[] {
  const encoding = detectEncoding(bytes);
  const note =
    encoding === 'windows-1252'
      ? 'The file was read as Windows-1252 (Western European). Check its accented letters.'
      : undefined;
  return SEPARATORS.map((separator) => ({
    separator,
    note,
    rows: () => readRows(bytes, encoding, separator),
  }));
}

async function* readRows(
  bytes: Buffer,
  encoding: Encoding,
  delimiter: string,
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let number = 0;
  let rowBytes = 0;
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    ltrim: true,
    relax_column_count: true,
    // An inch mark in a name, as in 12" pizza, is not the start of a quoted cell.
    relax_quotes: true,
    on_record: (cells) => {
      number += 1;
      rowBytes = 0;
      if (!cells.every(isBlank)) rows.push({ number, cells: cells.map(unquoted) });
      return null;
    },
  });
  // The callbacks below get the same error.
  parser.on('error', () => undefined);
  const decoder = new TextDecoder(encoding);

  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const last = start + CHUNK_BYTES >= bytes.length;
    const decoded = decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: !last });
    // DOS programs end a file with Ctrl-Z.
    const text = last && decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
    rowBytes += CHUNK_BYTES;
    const error = await new Promise<Error | null | undefined>((resolve) => {
      if (last) parser.end(text, resolve as () => void);
      else parser.write(text, resolve);
    });
    yield rows.splice(0);

    if (error instanceof CsvError || rowBytes > LONGEST_ROW_BYTES) {
      throw unreadable(
        `Row ${number + 1} never ends. Look there for a quote (") that is not closed.`,
      );
    }
    if (error) throw error;
    if (number > SHEET_LIMITS.rows) throw tooLarge('The file has over a million lines.');
    await setImmediate();
  }
}

/** The relaxed parser leaves the quotes on a cell that has spaces after its closing one. */
function unquoted(cell: string): string {
  return cell.endsWith(' ') ? cell.replace(/^"(.*)" +$/s, '$1') : cell;
}
