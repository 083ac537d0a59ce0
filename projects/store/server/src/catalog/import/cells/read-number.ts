import type { DecimalMark } from '#store/contracts/catalog';
import type { Cell } from '../../sheets/sheet.ts';
import { CellFault, cellText, quoted } from './cell-text.ts';
import { unitNamed } from './units.ts';
import type { Unit } from './units.ts';

/** A written number as plain decimal text, under each decimal mark that it makes sense with. */
export interface ParsedNumber extends Partial<Record<DecimalMark, string>> {
  readonly currency?: string;
}

export interface NumberRules {
  /** The result counts `10^-decimals` units. */
  readonly decimals: number;
  readonly max: number;
  /** Allows more decimals than there is room for, and is told when they are rounded off. */
  readonly onRounded?: () => void;
  /** Settles a number that reads both ways, such as `1,234`. */
  readonly mark: (text: string) => DecimalMark | undefined;
}

const ISO_CODES = Intl.supportedValuesOf('currency').join('|');
// The cent sign is left out: 99¢ is not 99.
const SIGN = String.raw`[A-Z]{0,3}(?![¢￠])\p{Sc}|${ISO_CODES}|(?:kr|zł|kč|s?fr|ft|rs|rp|rm|lei|r)\.?|円|元`;
const WRITTEN = new RegExp(
  String.raw`^([-+]?) ?(${SIGN})? ?(-?)([\d.,' ]*?\d[.,]?)(?:(?<=[.,])-{1,2})? ?(${SIGN})?$`,
  'iu',
);
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(?:(?:,\d{2,3})*,\d{3}|(?:[ ']\d{3})+))(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ ']\d{3})+))(?:,(\d*))?$/;

export function parseNumber(text: string): ParsedNumber {
  if (/^\d{1,20}$/.test(text)) return { point: text, comma: text };
  if (/^\d{1,20}\.\d\d?$/.test(text)) return { point: text };
  if (text.length > 40) return {};
  const tidy = text
    .normalize('NFKC')
    .replace(/[−–—]/g, '-')
    .replaceAll('’', "'")
    .replace(/\s+/g, ' ')
    .replace(/^\((.+)\)$/, '-$1');
  const [, outer, before, inner, digits, after] = WRITTEN.exec(tidy) ?? [];
  if (digits === undefined) return {};
  const sign = outer === '-' || inner === '-' ? '-' : '';
  const read = (pattern: RegExp): string | undefined => {
    const [, whole, fraction] = pattern.exec(digits) ?? [];
    if (whole === undefined) return undefined;
    return sign + (whole.replace(/\D/g, '') || '0') + (fraction ? `.${fraction}` : '');
  };
  return { point: read(WITH_POINT), comma: read(WITH_COMMA), currency: before ?? after };
}

/** `2.5 kg` as its number and its unit. */
export function splitUnit(text: string): { amount: string; unit?: Unit } {
  const [, amount, word] = /^(.{0,30}\d)\s?(\p{L}{1,12})\.?$/u.exec(text) ?? [];
  const unit = word === undefined ? undefined : unitNamed(word);
  return amount !== undefined && unit ? { amount, unit } : { amount: text };
}

/** The decimal mark that a number proves its file to use, if it proves one. */
export function markShownBy({ point, comma }: ParsedNumber): DecimalMark | undefined {
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? 'comma' : 'point';
}

/** A cell as an exact integer. Nothing is rounded unasked, or guessed if it reads two ways. */
export function readNumber(cell: Cell | undefined, rules: NumberRules): number | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  const isNumber = typeof cell === 'object' && 'number' in cell && !text.endsWith('%');
  if (isNumber && cell.show && !showsItsValue(text, cell.number)) {
    return new CellFault(
      `The cell holds ${cell.number}, and its format shows it as ${quoted(text)}. Type the number that is meant, with no format.`,
    );
  }
  const plain = isNumber ? String(cell.number) : plainDecimal(text, rules);
  if (plain instanceof CellFault) return plain;

  const [, sign, whole, fraction = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(plain) ?? [];
  if (whole === undefined) return notANumber(text);
  const { decimals, max } = rules;
  const excess = fraction.slice(decimals);
  if (/[1-9]/.test(excess)) {
    rules.onRounded?.();
    const allowed =
      decimals === 0 ? 'must be a whole number' : `has more than ${decimals} decimals`;
    if (!rules.onRounded)
      return new CellFault(`${quoted(isNumber ? plain : text)} ${allowed}. Round it in the file.`);
  }
  const size =
    Number(whole + fraction.slice(0, decimals).padEnd(decimals, '0')) + (excess >= '5' ? 1 : 0);
  if (size > max) return new CellFault(`${quoted(text)} is too large.`);
  return sign === '-' && size > 0 ? -size : size;
}

/** A format can move the decimal point, as `0"."00` does, or name a smaller unit, as `0"p"` does. */
function showsItsValue(text: string, value: number): boolean {
  const { point, comma } = parseNumber(splitUnit(text).amount);
  if ((point ?? comma) === undefined) return !/\d ?(p|ct?|¢|cents?)$/i.test(text);
  return [point, comma].some((read) => Math.abs(Number(read)) === Math.abs(value));
}

function plainDecimal(text: string, rules: NumberRules): string | CellFault {
  const [, mantissa, places = '', exponent] = /^(-?\d[.,](\d+))e([-+]?\d{1,2})$/i.exec(text) ?? [];
  if (mantissa !== undefined) {
    // 1.200E+01 gives every cent. 1.23E+03 is what is left of 1234.50.
    return places.length - Number(exponent) >= rules.decimals
      ? String(Number(text.replace(',', '.')))
      : new CellFault(
          `${quoted(text)} is in scientific notation, which may have dropped digits. Write it in full.`,
        );
  }
  const { point, comma } = parseNumber(text);
  if (point === undefined || comma === undefined || point === comma) {
    return point ?? comma ?? notANumber(text);
  }
  const mark = rules.mark(text);
  if (mark) return mark === 'point' ? point : comma;
  return new CellFault(
    `${quoted(text)} is ambiguous: it is ${point} with a decimal point, and ${comma} with a decimal comma.`,
    'ambiguous-number',
  );
}

function notANumber(text: string): CellFault {
  return new CellFault(`${quoted(text)} is not a number.`);
}
