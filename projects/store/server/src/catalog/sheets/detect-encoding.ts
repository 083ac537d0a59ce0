import { isUtf8 } from 'node:buffer';
import type { Encoding } from '#store/contracts/catalog';
import { guessCodePage } from './guess-code-page.ts';
import { unreadable } from './sheet.ts';

export interface Detection {
  readonly encoding: Encoding;
  readonly isSure: boolean;
  /** The code pages that fit the text best, with some of its words in each. None for Unicode. */
  readonly candidates: readonly { name: Encoding; sample: string }[];
}

const SLICE_BYTES = 1024 * 1024;
const WORDS_SAMPLED = 1000;

// These patterns are over bytes, read as Latin-1.
const MARKS: readonly (readonly [RegExp, Encoding])[] = [
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'utf-32'],
  [/^(\xff\xfe|([^\0]\0){3})/, 'utf-16le'],
  [/^(\xfe\xff|(\0[^\0]){3})/, 'utf-16be'],
  [/^\xef\xbb\xbf/, 'utf-8'],
];
const UTF8_LETTER = /\xc3[\xa0-\xbf]|\xe2\x80[\x90-\xa6]|\xe2\x82\xac/;
/** The second byte of an Asian letter can be as low as 0x40. */
const WORD_BEYOND_ASCII = /[\x40-\x7e]{0,24}[\x80-\xff][\x40-\x7e\x80-\xff]{0,200}/g;

/** The encoding that a text file marks or shows. `locale` is the store's. */
export async function detectEncoding(bytes: Buffer, locale: string): Promise<Detection> {
  const start = bytes.toString('latin1', 0, 1024);
  const marked = MARKS.find(([mark]) => mark.test(start))?.[1];
  if (marked) return { encoding: marked, isSure: true, candidates: [] };
  if (start.split('\0').length > 3) {
    throw unreadable(
      'The file is not a table of text. Save it as "CSV UTF-8" or as an Excel workbook (.xlsx).',
    );
  }
  const words = isUtf8(bytes) ? [] : wordsBeyondAscii(bytes);
  const whole = words.filter((word) => isUtf8(Buffer.from(word, 'latin1')));
  const telling = whole.filter((word) => UTF8_LETTER.test(word));
  // A stray byte in UTF-8 is an error of its own cell, and of none if that is not imported.
  if (whole.length * 2 > words.length || telling.length * 10 >= words.length) {
    return { encoding: 'utf-8', isSure: true, candidates: [] };
  }
  return guessCodePage(Buffer.from(words.join(' '), 'latin1'), locale);
}

function wordsBeyondAscii(bytes: Buffer): string[] {
  const words = new Set<string>();
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    const slice = bytes.toString('latin1', start, start + SLICE_BYTES);
    if (!/[\x80-\xff]/.test(slice)) continue;
    for (const [word] of slice.matchAll(WORD_BEYOND_ASCII)) {
      // A copy, since a match would keep the whole slice in memory.
      words.add(Buffer.from(word, 'latin1').toString('latin1'));
      if (words.size === WORDS_SAMPLED) return [...words];
    }
  }
  return [...words];
}
