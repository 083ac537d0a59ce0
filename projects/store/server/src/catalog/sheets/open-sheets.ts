import { IMPORT_LIMITS } from '#store/contracts/catalog';
import { tooLarge, unreadable } from './sheet.ts';
import type { Sheet } from './sheet.ts';

const OTHER_FORMATS: readonly (readonly [start: RegExp, name: string])[] = [
  [/^\xd0\xcf.\xe0/, 'an old Excel file (.xls), or a workbook with a password'],
  [/^%PDF/, 'a PDF'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'a web page or XML'],
];

/** @throws Problem 413. Call it before reading a file, where its size is known. */
export function checkFileSize(bytes: number): void {
  if (bytes > IMPORT_LIMITS.bytes) throw tooLarge('The file is over 50 MB.');
}

/**
 * The sheets of a workbook, or undefined for text. A file's contents say what it is, as its name
 * often does not.
 */
export async function openWorkbook(bytes: Buffer): Promise<Sheet[] | undefined> {
  checkFileSize(bytes.length);
  const start = bytes.toString('latin1', 0, 100);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) throw unreadable(`The file is ${other[1]}. Save it as .xlsx or as CSV.`);
  if (!start.startsWith('PK\x03\x04')) return undefined;
  // Its libraries are large, and every command would wait for them to load.
  const { workbookSheets } = await import('./workbook-sheets.ts');
  return workbookSheets(bytes);
}
