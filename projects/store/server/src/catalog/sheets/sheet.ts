import { Problem } from '#server/plugin';

/** A number that a workbook holds as a number, with the digits that its format pads it to. */
export interface NumberCell {
  readonly number: number;
  readonly width: number;
}

/** Text, a number, or a sentence that says why the cell holds neither. */
export type Cell = string | NumberCell | { readonly fault: string };

export interface Row {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly (Cell | undefined)[];
}

/** One way to read a file as a table: a sheet of a workbook, or text split at one separator. */
export interface Sheet {
  /** A workbook's name for it. */
  readonly name?: string;
  readonly separator?: string;
  /** What the user should know about how it was read. */
  readonly note?: string;
  /** Reads from the top each time, a few hundred rows at once, and leaves out empty rows. */
  rows(): AsyncGenerator<Row[]>;
}

/** No spreadsheet has more, so a file that does is not worth reading to its end. */
export const SHEET_LIMITS = { rows: 1_048_576, columns: 16_384 } as const;

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

/** `A` for 0, `AA` for 26. */
export function columnLetter(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetter(Math.floor(index / 26) - 1) + letter;
}

/** A refusal of the whole file. */
export function unreadable(detail: string): Problem {
  return new Problem(422, detail, { code: 'unreadable' });
}

export function tooLarge(what: string): Problem {
  return new Problem(413, `${what} Split it into smaller files.`, { code: 'too-large' });
}
