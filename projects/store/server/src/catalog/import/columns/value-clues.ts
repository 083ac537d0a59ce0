import { readUnit } from '../cells/units.ts';
import type { Field } from './columns.ts';

// Model-made, in the languages of the rare headings.
const PACK_SIZE =
  /size|content|weight|volume|inhalt|füllmenge|größe|gewicht|conten[aiu]|poids|peso|formato|inhoud|vikt|vægt|waga/i;

/** What the values of a column with an unknown heading look like, where it would change a price. */
export function suggestedBy(values: readonly string[]): Field | undefined {
  if (values.length > 0 && values.every((value) => /^\d\d?([.,]\d+)? ?%$/.test(value))) {
    return 'taxRate';
  }
  const units = values.map((value) => readUnit(value)?.unit);
  return units.includes('kg') || units.includes('lb') ? 'soldBy' : undefined;
}

/** After "Size", a bare `kg` is that of the pack, and the price is not for one of it. */
export function isUnitOfPack(
  headingBefore: string | undefined,
  values: readonly string[],
): boolean {
  return PACK_SIZE.test(headingBefore ?? '') && !values.some((value) => readUnit(value)?.isRate);
}
