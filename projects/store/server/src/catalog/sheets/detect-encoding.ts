import { isUtf8 } from 'node:buffer';
import { unreadable } from './sheet.ts';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const SAVE_AS_UTF8 = 'Save it as "CSV UTF-8" or as an Excel workbook (.xlsx).';
const SAMPLE_BYTES = 4 * 1024 * 1024;

// These patterns are over bytes, read as Latin-1.
const UTF8_LETTER = /\xc3[\xa0-\xbf]|\xe2\x80[\x90-\xa6]|\xe2\x82\xac/;
/** Western words never have four accented letters in a row. Cyrillic, Greek and CJK do. */
const ANOTHER_SCRIPT = /[\x81-\xff]{4}/;
/** Where DOS and the classic Mac keep their accents, Windows-1252 has capitals and signs. */
const DOS_OR_MAC = /[\x81\x8d\x8f\x90\x9d]|[a-z][\x82\x83\x86-\x8c\x8e\x9f]|[a-z][\x84\x94][a-z]/;

/**
 * The encoding that a text file marks or shows. Windows-1252 is the only one that is taken on
 * trust, and not when the text would come out as nonsense.
 */
export function detectEncoding(bytes: Buffer): Encoding {
  const start = bytes.toString('latin1', 0, 1024);
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(start)) {
    throw unreadable(`The file is in UTF-32. ${SAVE_AS_UTF8}`);
  }
  if (/^(\xff\xfe|([^\0]\0){3})/.test(start)) return 'utf-16le';
  if (/^(\xfe\xff|(\0[^\0]){3})/.test(start)) return 'utf-16be';
  if (start.split('\0').length > 3)
    throw unreadable(`The file is not a table of text. ${SAVE_AS_UTF8}`);
  if (isUtf8(bytes)) return 'utf-8';

  const sample = bytes.toString('latin1', 0, SAMPLE_BYTES);
  if (start.startsWith('\xef\xbb\xbf') || UTF8_LETTER.test(sample)) {
    throw unreadable(
      `The file mixes UTF-8 with another encoding, or is cut short. ${SAVE_AS_UTF8}`,
    );
  }
  if (ANOTHER_SCRIPT.test(sample) || DOS_OR_MAC.test(sample)) {
    throw unreadable(`The file's encoding is not UTF-8, UTF-16 or Windows-1252. ${SAVE_AS_UTF8}`);
  }
  return 'windows-1252';
}
