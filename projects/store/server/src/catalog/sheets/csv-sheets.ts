import { setImmediate } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import iconv from 'iconv-lite';
import { ENCODINGS } from '#store/contracts/catalog';
import type { Encoding } from '#store/contracts/catalog';
import { isBlank, SHEET_LIMITS, tooLarge, unreadable } from './sheet.ts';
import type { Row, Sheet } from './sheet.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const CHUNK_BYTES = 16 * 1024;
const LONGEST_ROW_BYTES = 4 * 1024 * 1024;

/** A text file, once for each separator that it might use. */
export function csvSheets(bytes: Buffer, encoding: Encoding): Sheet[] {
  const note = `The file was read as ${ENCODINGS[encoding]}. Check its accented letters.`;
  const notes = new Set(encoding.startsWith('utf-') ? [] : [note]);
  return SEPARATORS.map((separator) => ({
    separator,
    notes,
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
  const decoder = iconv.getDecoder(encoding);

  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const last = start + CHUNK_BYTES >= bytes.length;
    const decoded =
      decoder.write(bytes.subarray(start, start + CHUNK_BYTES)) +
      (last ? (decoder.end() ?? '') : '');
    // DOS programs end a file with Ctrl-Z.
    const text = last && decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
    rowBytes += CHUNK_BYTES;
    const error = await new Promise<Error | null | undefined>((resolve) => {
      if (last) parser.end(text, resolve as () => void);
      else parser.write(text, resolve);
    });
    yield rows.splice(0);

    if (error instanceof CsvError) {
      throw unreadable(
        `Row ${number + 1} never ends. Look there for a quote (") that is not closed.`,
      );
    }
    if (error) throw error;
    if (rowBytes > LONGEST_ROW_BYTES) {
      throw unreadable(
        `Row ${number + 1} is too long: it is over 4 MB. Shorten it, or close a quote (") that is open there.`,
      );
    }
    if (number > SHEET_LIMITS.rows) throw tooLarge('The file has over a million lines.');
    await setImmediate();
  }
}

/** The relaxed parser leaves the quotes on a cell that has spaces after its closing one. */
function unquoted(cell: string): string {
  return cell.endsWith(' ') ? cell.replace(/^"(.*)" +$/s, '$1') : cell;
}
