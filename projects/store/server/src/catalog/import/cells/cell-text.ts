import { unguardText } from '../../../csv/public-api.ts';
import { shown } from '../../sheets/sheet.ts';
import type { Cell } from '../../sheets/sheet.ts';

/** What is wrong with one cell. It is not an `Error`: a bad file has too many to trace each. */
export class CellFault {
  readonly message: string;
  readonly code: string | undefined;

  constructor(message: string, code?: string) {
    this.message = message;
    this.code = code;
  }
}

const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
/** What UTF-8 looks like after it was opened as Windows-1252 and saved again. */
const GARBLED = /Ã[\u0080-\u00bf]|Â[\u00a1-\u00bf]|â€/;
/** Nearly every cell, and one in which none of the checks below would find anything. */
const PLAIN = /^[A-Za-z\d](?:[ -~]*[!-~])?$/;

/** A value for a message, cut short. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40).toWellFormed()}…` : text}"`;
}

/** A cell as trimmed text, without what spreadsheets wrap text in to keep it text. */
export function cellText(cell: Cell | undefined): string | CellFault {
  if (cell === undefined) return '';
  if (typeof cell !== 'string') {
    return 'fault' in cell ? new CellFault(cell.fault) : shown(cell);
  }
  if (PLAIN.test(cell)) return cell;
  const text = cell.replace(INVISIBLE, '').trim();
  if (text.includes('\ufffd')) {
    return new CellFault(
      `${quoted(text)} has lost a letter: the file mixes UTF-8 with another encoding, or was read or saved in the wrong encoding.`,
    );
  }
  if (GARBLED.test(text)) {
    return new CellFault(`${quoted(text)} was garbled by saving it in the wrong encoding.`);
  }
  if (/^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|#{3,})$/.test(text)) {
    return new CellFault(`The cell shows the error ${quoted(text)}.`);
  }
  return /^="([^"]*)"$/.exec(text)?.[1]?.trim() ?? unguardText(text);
}

/** One line of text. A line break inside the cell becomes a space. */
export function readLine(cell: Cell | undefined, maxLength: number): string | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  if (text.length <= maxLength && PLAIN.test(text)) return text;
  const lines = text.split(/[\t\r\n]+/);
  if (/[\r\n]/.test(text) && /[\r\n][^\r\n,;\t]*[,;\t]/.test(text) && /[,;\t]\s*\d/.test(text)) {
    return new CellFault(
      'Several rows have run together here. Look for a quote (") that is not closed.',
    );
  }
  const line = lines.map((part) => part.trim()).join(' ');
  if (line.length > maxLength) {
    return new CellFault(`This has ${line.length} characters, and the limit is ${maxLength}.`);
  }
  return controlCharacterIn(line) ?? line;
}

export function controlCharacterIn(text: string): CellFault | undefined {
  const code = /(?![\t\r\n])[\p{Cc}\p{Cs}]/u.exec(text)?.[0].charCodeAt(0);
  if (code === undefined) return undefined;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return new CellFault(
    `This holds a control character (${name}), which cannot be seen. Type it again.`,
  );
}
