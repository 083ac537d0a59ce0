import { COLUMN_USES } from '#store/contracts/catalog';
import type { ColumnUse } from '#store/contracts/catalog';
import type { StoreSettings } from '#store/contracts/settings';
import { columnLetter, shown } from '../../sheets/sheet.ts';
import type { Row } from '../../sheets/sheet.ts';
import { fieldOf, RARE, REQUIRED_FIELDS } from './columns.ts';
import type { Field } from './columns.ts';
import { layoutOf } from '../table/layouts.ts';
import type { Layout } from '../table/layouts.ts';
import { readHeading } from './read-heading.ts';
import type { HeadingMeaning } from './read-heading.ts';

/** A column that is imported. */
export interface Column extends HeadingMeaning {
  readonly at: number;
  readonly field: Field | undefined;
}

export interface Mapping {
  readonly layout: Layout | undefined;
  /** Where a layout has several for one field, the first that holds a value counts. */
  readonly columns: readonly Column[];
  /** The first column of each field. */
  readonly byField: ReadonlyMap<Field, Column>;
  readonly notes: readonly string[];
  /** What the user must settle before the file can be imported. */
  readonly doubt: string | undefined;
}

export interface MappingClues {
  readonly settings: StoreSettings;
  /** What the user said, by position. */
  readonly chosen?: ReadonlyMap<number, ColumnUse>;
  /** A row of units under the headings. */
  readonly units?: Row;
  readonly firstRows?: readonly Row[];
}

/** A layout's own columns rank from here, above any heading. */
const LAYOUT = -100;
const YES_OR_NO = /^(y|n|yes|no|true|false|(in|out ?of) ?stock)?$/i;

/** Decides what each column is read as: the user's choice, else the layout's, else its heading's. */
export function matchColumns(headings: readonly string[], clues: MappingClues): Mapping {
  const { chosen = new Map<number, ColumnUse>() } = clues;
  const layout = layoutOf(headings);
  const meanings = headings.map((heading, at) => meaningOf(heading, at, layout, clues));
  const all = meanings.flatMap((own, at): Column[] => {
    const choice = chosen.get(at);
    const meaning = choice ? chosenMeaning(choice) : own;
    return meaning && meaning.use !== 'skip'
      ? [{ ...meaning, at, field: fieldOf(meaning.use) }]
      : [];
  });
  const nameOf = ({ at }: Column): string => `"${headings[at] || columnLetter(at)}"`;
  const [columns, notes, doubts] = [[] as Column[], [] as string[], [] as string[]];

  // Scripts import such lists every night, and a column that they leave out must stay out.
  const isUsualList =
    !layout?.shape &&
    REQUIRED_FIELDS.every((field) => meanings.some((own) => own?.use === field && own.rank < RARE));
  const offered = all.filter(({ rank, use }) => !isUsualList || rank !== RARE || use === 'weighed');
  for (const column of all) {
    const { field } = column;
    if (!field || offered.some((other) => other.field === field)) continue;
    notes.push(
      `${nameOf(column)} may be the ${fieldLabel(field)}. It is not imported until you choose it.`,
    );
  }

  for (const [field, rivals] of Map.groupBy(offered, (column) => column.field)) {
    if (field === undefined) {
      columns.push(...rivals);
      continue;
    }
    const { kept, twins } = pickAmong(rivals);
    columns.push(...kept);
    const [first] = twins;
    if (!first) continue;
    const names = new Intl.ListFormat('en').format(twins.slice(0, 10).map(nameOf));
    const clash = `The columns ${names} could ${twins.length > 2 ? 'all' : 'both'} be the ${fieldLabel(field)}.`;
    const isPlain = first.rank < LAYOUT || (first.rank >= 0 && first.rank < RARE);
    const mustChoose = kept.length === 0 && (isPlain || REQUIRED_FIELDS.includes(field));
    if (mustChoose) doubts.push(`${clash} Choose one.`);
    else notes.push(`${clash} None is imported until you choose one.`);
  }

  const both = columns.find(({ use }) => use === 'skuAndName');
  const read = both ? [{ ...both, field: 'sku' as const }, ...columns] : columns;
  return {
    layout,
    columns: read,
    byField: new Map(
      read.toReversed().flatMap((column) => (column.field ? [[column.field, column]] : [])),
    ),
    notes: [...columns.flatMap(({ note }) => note ?? []), ...notes],
    doubt: doubts[0] ?? columns.find(({ doubt }) => doubt)?.doubt,
  };
}

export function fieldLabel(field: Field): string {
  return field === 'sku' ? 'SKU' : COLUMN_USES[field].replace(/ \(.*/, '').toLowerCase();
}

function chosenMeaning(use: ColumnUse): HeadingMeaning {
  return { use, rank: LAYOUT - 1, byWeight: use.endsWith('Grams') };
}

function meaningOf(
  heading: string,
  at: number,
  layout: Layout | undefined,
  { settings, units, firstRows = [] }: MappingClues,
): HeadingMeaning | undefined {
  if (heading === '') return undefined;
  const index = layout?.columns.findIndex(([pattern]) => pattern.test(heading)) ?? -1;
  const known = layout?.columns[index];
  if (known) return { use: known[1], rank: LAYOUT + index };

  const unit = shown(units?.cells[at]).replace(/[()[\]]/g, '');
  const meaning = readHeading(unit ? `${heading} (${unit})` : heading, settings);
  if (meaning?.use !== 'stock' || !/^in.?stock$/i.test(heading)) return meaning;
  const values = firstRows.map(({ cells }) => shown(cells[at]));
  if (!values.some(Boolean)) return meaning;
  if (values.every((value) => YES_OR_NO.test(value))) return undefined;
  const note = `"${heading}" is read as the quantity. If its 1 and 0 mean yes and no, leave it out.`;
  return values.every((value) => /^[01]?$/.test(value)) ? { ...meaning, note } : meaning;
}

/** The best-ranked column for a field, and after a layout's the layout's others. */
function pickAmong(rivals: readonly Column[]): { kept: Column[]; twins: Column[] } {
  const ranked = rivals.toSorted((a, b) => a.rank - b.rank);
  const best = ranked[0]?.rank ?? 0;
  const usual = ranked.filter(({ rank }) => rank < RARE);
  if (ranked[0]?.isVague && usual.length > 1) return { kept: [], twins: usual };
  const inPlay = ranked.filter(({ rank }) => rank === best || (best >= LAYOUT && rank < 0));
  const groups = [...Map.groupBy(inPlay, ({ rank }) => rank).values()];
  return {
    kept: groups.filter((group) => group.length === 1).flat(),
    twins: groups.findLast((group) => group.length > 1) ?? [],
  };
}
