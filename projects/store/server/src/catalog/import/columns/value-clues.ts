import { readUnit } from '../cells/units.ts';
import type { Field } from './columns.ts';

// Model-made, in the languages of the rare headings.
const PACK_SIZE =
  /size|content|weight|volume|inhalt|füllmenge|größe|gewicht|conten[aiu]|poids|peso|formato|inhoud|vikt|vægt|waga/i;
const TAX = /^(tax|gst|vat)[ _]?(%|\(%\)|code|class|group)?$/i;

/** What a column that is not read looks like, where it would change a price. */
export function suggestedBy(heading: string, values: readonly string[]): Field | undefined {
  const isRate = (value: string): boolean => /^\d\d?([.,]\d+)? ?%$/.test(value);
  if (values.length > 0 && (TAX.test(heading) || values.every(isRate))) return 'taxRate';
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
