import type { ImportQuestion } from '#store/contracts/catalog';
import { Problem } from '#server/plugin';

/** A number that a workbook holds as a number. */
export interface NumberCell {
  readonly number: number;
  /** Writes it as the sheet shows it, where that says more: `LM-0044`, `20%`, `2500 g`. */
  readonly show?: (value: number) => string;
}

/** Text, a number, or a sentence that says why the cell holds neither. */
export type Cell = string | NumberCell | { readonly fault: string };

export interface Row {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly (Cell | undefined)[];
  readonly hidden?: boolean;
}

/** One way to read a file as a table: a sheet of a workbook, or text split at one separator. */
export interface Sheet {
  /** A workbook's name for it. */
  readonly name?: string;
  readonly hidden?: boolean;
  readonly separator?: string;
  /** What the user should know about how it was read. It is whole once all its rows have been. */
  readonly notes: ReadonlySet<string>;
  /** Reads from the top each time, a few hundred rows at once, and leaves out empty rows. */
  rows(): AsyncGenerator<Row[]>;
}

/** No spreadsheet has more, so a file that does is not worth reading to its end. */
export const SHEET_LIMITS = { rows: 1_048_576, columns: 16_384 } as const;

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

/** A cell as its user sees it. */
export function shown(cell: Cell | undefined): string {
  if (typeof cell !== 'object') return cell?.trim() ?? '';
  return 'fault' in cell ? '?' : (cell.show ?? String)(cell.number);
}

/** `A` for 0, `AA` for 26. */
export function columnLetter(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetter(Math.floor(index / 26) - 1) + letter;
}

/** A refusal of the whole file. */
export function unreadable(detail: string, question?: ImportQuestion): Problem {
  return new Problem(422, detail, { code: 'unreadable', ...question });
}

/** What a refusal asks the user to choose, if a choice would settle it. */
export function questionOf(error: unknown): ImportQuestion | undefined {
  if (!(error instanceof Problem)) return undefined;
  const { choose, reading } = error.extras as Partial<ImportQuestion>;
  return choose && reading && { choose, reading };
}

export function tooLarge(what: string): Problem {
  return new Problem(413, `${what} Split it into smaller files.`, { code: 'too-large' });
}
