import { COLUMN_USES } from '#store/contracts/catalog';
import type { ColumnUse } from '#store/contracts/catalog';
import type { StoreSettings } from '#store/contracts/settings';
import { columnLetter, shown } from '../../sheets/sheet.ts';
import type { Row } from '../../sheets/sheet.ts';
import { PER } from '../cells/units.ts';
import { DOUBTFUL, fieldOf, RARE, REQUIRED_FIELDS, VAGUE } from './columns.ts';
import type { Field } from './columns.ts';
import { layoutOf } from '../table/layouts.ts';
import type { Layout } from '../table/layouts.ts';
import { readHeading } from './read-heading.ts';
import type { HeadingMeaning } from './read-heading.ts';
import { taxWarning } from './tax-words.ts';
import { isUnitOfPack, suggestedBy } from './value-clues.ts';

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
  /** Set when the file and the store differ on whether prices include tax. */
  readonly taxWarning: string | undefined;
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
const PER_KILO = new RegExp(String.raw`${PER} ?(kg|kilo)\b`, 'iu');
const YES_OR_NO = /^(y|n|yes|no|true|false|(in|out ?of) ?stock)?$/i;

/** Decides what each column is read as: the user's choice, else the layout's, else its heading's. */
export function matchColumns(headings: readonly string[], clues: MappingClues): Mapping {
  const { chosen = new Map<number, ColumnUse>(), firstRows = [], settings, units } = clues;
  const samplesAt = (at: number): string[] =>
    firstRows.map(({ cells }) => shown(cells[at])).filter(Boolean);
  const layout = layoutOf(headings);
  const meanings = headings.map((heading, at) => {
    const meaning = meaningOf(heading, at, layout, clues);
    const isUnit = meaning?.rank === VAGUE && fieldOf(meaning.use) === 'soldBy';
    return isUnit && isUnitOfPack(headings[at - 1], samplesAt(at)) ? undefined : meaning;
  });
  const all = meanings.flatMap((own, at): Column[] => {
    const choice = chosen.get(at);
    const meaning = choice ? chosenMeaning(choice, headings[at] ?? '', own) : own;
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
  const offered = isUsualList ? all.flatMap(inUsualList) : all.map(inOtherList(headings));
  for (const column of all) {
    const { field } = column;
    if (!field || offered.some((other) => other.field === field)) continue;
    notes.push(mayBe(nameOf(column), field));
  }

  for (const [at, heading] of layout ? [] : headings.entries()) {
    const field = meanings[at] || chosen.has(at) ? undefined : suggestedBy(heading, samplesAt(at));
    if (!field || all.some((other) => other.field === field)) continue;
    notes.push(mayBe(`"${heading || columnLetter(at)}"`, field));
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
  const priceAt = read.find(({ field }) => field === 'price')?.at ?? -1;
  const priceHeading = `${headings[priceAt] ?? ''} ${shown(units?.cells[priceAt])}`.trim();
  return {
    layout,
    columns: read,
    taxWarning: taxWarning(priceHeading, settings),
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

function mayBe(column: string, field: Field): string {
  const what = field === 'soldBy' ? 'unit that a price is for' : fieldLabel(field);
  return `${column} may be the ${what}. It is not imported until you choose it.`;
}

/** Rare headings stay out, except that no price by the kilogram may pass for that of a piece. */
function inUsualList(column: Column): Column[] {
  const { rank, use } = column;
  if (rank < RARE || rank >= DOUBTFUL || use === 'weighed') return [column];
  return column.field === 'soldBy' ? [{ ...column, use: 'unit' }] : [];
}

/** "Description" is French too, and there it is not the name beside "Nom". */
function inOtherList(headings: readonly string[]): (column: Column) => Column {
  return (column) =>
    column.use === 'name' &&
    column.rank > 0 &&
    /^(description|article)$/i.test(headings[column.at] ?? '')
      ? { ...column, rank: RARE + column.rank / 10 }
      : column;
}

/** A heading that says "per kg" still does when the user says which field it is. */
function chosenMeaning(
  use: ColumnUse,
  heading: string,
  own: HeadingMeaning | undefined,
): HeadingMeaning {
  const isPerKilo = use.startsWith('price') && (own?.byWeight ?? PER_KILO.test(heading));
  return { use, rank: LAYOUT - 1, byWeight: isPerKilo || use.endsWith('Grams') };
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
  const values = firstRows.map(({ cells }) => shown(cells[at]));
  if (!meaning || !values.some(Boolean)) return meaning;
  // "Units" may as well be how many there are.
  const isUnit = meaning.use === 'unit' || (meaning.use === 'soldBy' && meaning.rank >= RARE);
  if (isUnit && values.every((value) => /^[\d.,]*$/.test(value))) return undefined;
  if (meaning.use !== 'stock' || !/^in.?stock$/i.test(heading)) return meaning;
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
