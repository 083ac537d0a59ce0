import { ONE, scale } from '../pricing/public-api.ts';
import type { WeightUnit } from '../pricing/public-api.ts';
import { checkDigit, hasCheckDigit } from './check-digit.ts';

/** What a barcode says when it says more than which product it is on. */
export interface Label {
  /** The codes that its product may be listed under, the likeliest first. */
  readonly codes: readonly string[];
  /** In thousandths of the store's unit. */
  readonly weight?: number | undefined;
  /** In thousandths of a piece. */
  readonly count?: number | undefined;
  /** In minor units. */
  readonly price?: number | undefined;
}

export interface LabelSettings {
  readonly currencyDecimals: number;
  readonly weightUnit?: WeightUnit | undefined;
  readonly scaleLabels?: readonly string[] | undefined;
}

/** Ends a GS1 field whose length varies. */
export const GROUP_SEPARATOR = '\u001d';

/** Reads a scale's label or a GS1 code. Any other barcode gives undefined. */
export function readLabel(code: string, settings: LabelSettings): Label | undefined {
  for (const layout of settings.scaleLabels ?? []) {
    const label = readScaleLabel(code, layout);
    if (label) return label;
  }
  return readGs1(code, settings);
}

/** What is wrong with a layout such as `21IIIIIWWWWWC`, if anything. */
export function scaleLayoutFault(layout: string): string | undefined {
  const fits = /^\d+X*I+X*(W+(\.W+)?|P+)X*C$/.test(layout);
  return fits && [12, 13].includes(layout.replace('.', '').length)
    ? undefined
    : `${layout} is not a layout. Write 12 or 13 places, such as 21IIIIIWWWWWC.`;
}

/** Says which two layouts a label could fit both of, if any. Only the first would ever be used. */
export function sharedPrefixFault(layouts: readonly string[]): string | undefined {
  for (const [at, layout] of layouts.entries()) {
    const own = prefixOf(layout);
    const other = layouts
      .slice(0, at)
      .find((one) => own.startsWith(prefixOf(one)) || prefixOf(one).startsWith(own));
    if (other) return `${other} and ${layout} share a prefix. Give each layout its own.`;
  }
  return undefined;
}

/** A scanner may report a 12-digit label with a zero in front. */
function placesOf(layout: string): string {
  return layout.replace('.', '').padStart(13, '0');
}

function prefixOf(layout: string): string {
  return placesOf(layout).replace(/\D.*/, '');
}

function readScaleLabel(code: string, layout: string): Label | undefined {
  const places = placesOf(layout);
  const digits = code.padStart(13, '0');
  if (!/^\d{12,13}$/.test(code) || !hasCheckDigit(code)) return undefined;
  if (!digits.startsWith(prefixOf(layout))) return undefined;

  const field = (letter: string): string =>
    digits.slice(places.indexOf(letter), places.lastIndexOf(letter) + 1);
  const item = field('I');
  const blank = digits.slice(0, places.lastIndexOf('I') + 1).padEnd(12, '0');
  const codes = [...new Set([blank + checkDigit(blank), item, String(Number(item))])];
  if (places.includes('P')) return { codes, price: Number(field('P')) };
  const decimals = /\.(W+)/.exec(layout)?.[1]?.length ?? 3;
  return { codes, weight: scale(Number(field('W')), ONE, 10 ** decimals) };
}

/** A pound is exactly 0.45359237 kg. */
const UNIT_SIZES = { kg: 100_000_000, lb: 45_359_237 };

function readGs1(code: string, settings: LabelSettings): Label | undefined {
  const fields = gs1Fields(code);
  const gtin = fields.find((field) => /^01\d{14}$/.test(field))?.slice(2);
  if (!gtin || !hasCheckDigit(gtin)) return undefined;

  // The digit after a measure's identifier is the number of its decimals.
  const measure = (identifier: string, times: number, per = 1): number | undefined => {
    const pattern = new RegExp(`^${identifier}(\\d)(\\d{1,12})$`);
    const [, decimals, value] = fields.map((field) => pattern.exec(field)).find(Boolean) ?? [];
    return value ? scale(Number(value), times, per * 10 ** Number(decimals)) : undefined;
  };
  const unit = UNIT_SIZES[settings.weightUnit ?? 'kg'];
  const count = fields.find((field) => /^30\d{1,8}$/.test(field))?.slice(2);
  return {
    codes: [gtin],
    weight: measure('310', ONE * UNIT_SIZES.kg, unit) ?? measure('320', ONE * UNIT_SIZES.lb, unit),
    count: count ? Number(count) * ONE : undefined,
    price: measure('392', 10 ** settings.currencyDecimals),
  };
}

/** Each field with its identifier in front: from a link, from the printed form, or as scanned. */
function gs1Fields(code: string): string[] {
  const text = code.replace(/^\][A-Za-z]\d/, '');
  if (/^https?:/i.test(text)) {
    const fields = [/\/01\/(\d{8,14})(?!\d)/.exec(text)?.[1]?.padStart(14, '0').replace(/^/, '01')];
    const query = [...text.matchAll(/[?&](\d{2,4})=(\d+)/g)].map((match) =>
      match.slice(1).join(''),
    );
    return [...fields.filter((field) => field !== undefined), ...query];
  }
  if (text.startsWith('(')) return text.split('(').map((field) => field.replace(')', ''));
  // These identifiers have a fixed length. Any other field runs to a separator, or to the end.
  const field = /00\d{18}|0[1-3]\d{14}|1[1-9]\d{6}|20\d{2}|3[1-6]\d{8}|41\d{14}|.+/g;
  return text.split(GROUP_SEPARATOR).flatMap((part) => part.match(field) ?? []);
}
