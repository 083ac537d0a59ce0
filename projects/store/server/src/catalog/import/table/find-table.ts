import type { ColumnUse, ImportChoices } from '#store/contracts/catalog';
import type { StoreSettings } from '#store/contracts/settings';
import { Problem } from '#server/plugin';
import { columnLetter, shown } from '../../sheets/sheet.ts';
import type { Row, Sheet } from '../../sheets/sheet.ts';
import { fieldOf, RARE, REQUIRED_FIELDS } from '../columns/columns.ts';
import { isUnitsRow } from './extra-rows.ts';
import { matchColumns } from '../columns/match-columns.ts';
import type { Mapping } from '../columns/match-columns.ts';
import { markColumn } from '../round-trip/export-mark.ts';
import { Parents } from './parents.ts';
import { layoutKey } from '../columns/remembered-choices.ts';
import type { RememberedChoices } from '../columns/remembered-choices.ts';

/** A sheet with its header found and its columns matched. */
export interface Table extends Mapping {
  readonly sheet: Sheet;
  /** 0 when there is none. */
  readonly headerRow: number;
  /** The header's row, or that of the units under it. */
  readonly lastHeaderRow: number;
  /** Every heading as the file spells it, by position. */
  readonly headings: readonly string[];
  readonly rowsAbove: readonly Row[];
  readonly firstRows: readonly Row[];
  /** What the user said of columns, now or for an earlier file. */
  readonly chosen: ReadonlyMap<number, ColumnUse>;
  /** What the user said that values mean, by `field:value` with the value in lower case. */
  readonly mappedValues: ReadonlyMap<string, string>;
  readonly remembered: RememberedChoices | undefined;
  /** The column in which an export for a spreadsheet marks its rows. */
  readonly markAt: number | undefined;
  /** It lasts from one pass over the rows to the next. */
  readonly parents: Parents;
  /** How well its header is understood. */
  readonly score: number;
}

export interface TableClues {
  readonly settings: StoreSettings;
  readonly choices: ImportChoices;
  readonly remembered: ReadonlyMap<string, RememberedChoices>;
}

/** How far down a header may be, counting rows that are not empty. */
const ROWS_ABOVE_HEADER = 50;
const ROWS_SAMPLED = 30;
const CELL_SAMPLED = 100;

/**
 * The scores of a header that was seen before, that has all that a new product needs (by the usual
 * headings, or by rare ones), and that can only update a product.
 */
export const SCORES = { remembered: 4000, complete: 3000, rare: 2000, partial: 1000 } as const;

/** The likeliest table of each sheet that is not empty, the best first. */
export async function findTables(sheets: readonly Sheet[], clues: TableClues): Promise<Table[]> {
  const tables: Table[] = [];
  let failure: Problem | undefined;
  for (const sheet of sheets) {
    const head: Row[] = [];
    await readHead(sheet, clues.choices.headerRow ?? 0, head).catch((error: unknown) => {
      // Text split at the wrong separator may well not parse. At the right one, it is met again.
      if (!(error instanceof Problem) || sheet.name !== undefined) throw error;
      failure ??= error;
    });
    const table = likeliestTable(sheet, head, clues);
    if (table) tables.push(table);
  }
  if (failure && tables.length === 0) throw failure;
  return tables.sort((a, b) => b.score - a.score || b.headings.length - a.headings.length);
}

/** Gathers the top of a sheet, with long cells cut short. */
async function readHead(sheet: Sheet, from: number, head: Row[]): Promise<void> {
  let below = 0;
  for await (const rows of sheet.rows()) {
    for (const { number, cells } of rows) {
      if (number < from && head.length >= ROWS_ABOVE_HEADER) continue;
      head.push({
        number,
        cells: Array.from(cells, (cell) => shown(cell).slice(0, CELL_SAMPLED).toWellFormed()),
      });
      if (number >= from && (below += 1) > ROWS_ABOVE_HEADER + ROWS_SAMPLED) return;
    }
  }
}

function likeliestTable(sheet: Sheet, head: readonly Row[], clues: TableClues): Table | undefined {
  const { headerRow } = clues.choices;
  if (head.length === 0) return undefined;
  if (headerRow !== undefined) {
    const header = head.find(({ number }) => number === headerRow) ?? {
      number: headerRow,
      cells: [],
    };
    return tableAt(sheet, head, header, scoreOf(header, clues), clues);
  }
  let best: { header: Row; score: number } | undefined;
  for (const header of head.slice(0, ROWS_ABOVE_HEADER + 1)) {
    // Below a whole header, only one that was chosen before can beat it.
    if (best && best.score >= SCORES.complete && !recall(header, clues)) continue;
    const score = scoreOf(header, clues);
    if (!best || score > best.score) best = { header, score };
  }
  return best && tableAt(sheet, head, best.header, best.score, clues);
}

function recall({ cells }: Row, { remembered }: TableClues): RememberedChoices | undefined {
  return remembered.size > 0 ? remembered.get(layoutKey(cells.map(shown))) : undefined;
}

function scoreOf(header: Row, clues: TableClues): number {
  const headings = header.cells.map(shown);
  // A choice by letter fits any row, so it says nothing of which is the header.
  const chosen = chosenColumns(clues.choices, headings, []).found;
  const { byField, doubt } = matchColumns(headings, { settings: clues.settings, chosen });
  const known = byField.size + (doubt ? 1 : 0);
  const words = headings.filter((heading) => /\p{L}/u.test(heading)).length / 1e3;
  if (recall(header, clues)) return SCORES.remembered + known;
  const rank = Math.max(...REQUIRED_FIELDS.map((field) => byField.get(field)?.rank ?? Infinity));
  if (rank < Infinity) return (rank < RARE ? SCORES.complete : SCORES.rare) + known;
  if (known < 2) return Math.min(words, 1);
  return (byField.has('sku') || byField.has('barcode') ? SCORES.partial : 0) + known;
}

function tableAt(
  sheet: Sheet,
  head: readonly Row[],
  header: Row,
  score: number,
  clues: TableClues,
): Table {
  const { settings, choices } = clues;
  const below = head.filter(({ number }) => number > header.number).slice(0, ROWS_SAMPLED);
  const headings =
    header.cells.length > 0
      ? header.cells.map(shown)
      : Array<string>(Math.max(0, ...below.map(({ cells }) => cells.length))).fill('');
  const width = Math.max(
    headings.length,
    ...(sheet.separator ? [] : below.map(({ cells }) => cells.length)),
  );
  const padded = Array.from({ length: width }, (_, at) => headings[at] ?? '');

  const remembered = recall(header, clues);
  const { found, unknown } = chosenColumns(
    choices,
    padded,
    padded.map((_, at) => columnLetter(at)),
  );
  const chosen = withRemembered(found, remembered);
  const plain = matchColumns(padded, { settings, chosen, firstRows: below });
  const units = below[0] && isUnitsRow(below[0], plain) ? below.shift() : undefined;
  const mapping = units
    ? matchColumns(padded, { settings, chosen, units, firstRows: below })
    : plain;
  return {
    ...mapping,
    doubt: unknown === undefined ? mapping.doubt : `The file has no column "${unknown}".`,
    sheet,
    headerRow: header.number,
    lastHeaderRow: (units ?? header).number,
    headings: padded,
    rowsAbove: head.filter(({ number }) => number < header.number),
    firstRows: below,
    chosen,
    mappedValues: new Map([...(remembered?.values ?? []), ...chosenValues(choices)]),
    remembered,
    markAt: markColumn(padded),
    parents: new Parents(),
    score,
  };
}

function chosenColumns(
  { column = [] }: ImportChoices,
  headings: readonly string[],
  letters: readonly string[],
): { found: Map<number, ColumnUse>; unknown?: string } {
  const found = new Map<number, ColumnUse>();
  let unknown: string | undefined;
  for (const choice of [column].flat()) {
    const split = choice.lastIndexOf('=');
    const name = choice.slice(0, split).trim();
    const at = letters.includes(name)
      ? letters.indexOf(name)
      : headings.findIndex((heading) => heading.toLowerCase() === name.toLowerCase());
    if (at >= 0) found.set(at, choice.slice(split + 1) as ColumnUse);
    else unknown ??= name;
  }
  return { found, unknown };
}

function chosenValues({ value = [] }: ImportChoices): [value: string, meaning: string][] {
  return [value].flat().map((choice) => {
    const [colon, equals] = [choice.indexOf(':') + 1, choice.lastIndexOf('=')];
    const text = choice.slice(colon, equals).trim().toLowerCase();
    return [choice.slice(0, colon) + text, choice.slice(equals + 1)];
  });
}

/** A new choice replaces what was remembered for its column, and for its field. */
function withRemembered(
  chosen: ReadonlyMap<number, ColumnUse>,
  remembered: RememberedChoices | undefined,
): Map<number, ColumnUse> {
  const taken = [...chosen.values()].flatMap((use) => fieldOf(use) ?? []);
  const kept = remembered?.columns.filter(
    ([, use]) => !taken.some((field) => field === fieldOf(use)),
  );
  return new Map([...(kept ?? []), ...chosen]);
}
