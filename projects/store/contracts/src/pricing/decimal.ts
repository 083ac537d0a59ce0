/** An integer of `10^-decimals` units as plain decimal text: 230 with 2 decimals is `2.30`. */
export function toDecimal(units: number, decimals: number): `${number}` {
  const digits = String(Math.abs(units)).padStart(decimals + 1, '0');
  const whole = digits.slice(0, digits.length - decimals);
  const fraction = decimals > 0 ? `.${digits.slice(-decimals)}` : '';
  return `${units < 0 ? '-' : ''}${whole}${fraction}` as `${number}`;
}

export type ParsedDecimal = { readonly value: number } | { readonly error: string };

/** The character that a locale puts before the decimals: a comma, or else a point. */
export function decimalMark(locale: string): '.' | ',' {
  const half = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(0.5);
  return half.includes(',') ? ',' : '.';
}

/**
 * Reads a typed number into an integer of `10^-decimals` units, without rounding it. Either mark
 * may start the decimals, since keypads have only one, except where it could be the locale's
 * thousands separator.
 */
export function parseDecimal(text: string, decimals: number, locale = 'en'): ParsedDecimal {
  const mark = decimalMark(locale);
  const other = mark === '.' ? ',' : '.';
  const example = `Enter a number such as ${toDecimal(12 * 10 ** decimals, decimals).replace('.', mark)}.`;
  let plain = text
    .normalize('NFKC')
    .trim()
    .replace('−', '-')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');

  if (
    new RegExp(`^-?[1-9]\\d{0,2}([${other}]\\d{2,3})*[${other}]\\d{3}([${mark}]\\d*)?$`).test(plain)
  ) {
    if (decimals >= 3 && /^-?\d+[.,]\d+$/.test(plain)) {
      const [whole, fraction] = [plain.replace(other, ''), plain.replace(other, mark)];
      return { error: `This could mean two things. Enter ${whole} or ${fraction}.` };
    }
    plain = plain.replaceAll(other, '');
  }

  const [, sign, whole = '', fraction = ''] = /^([-+]?)(\d*)(?:[.,](\d*))?$/.exec(plain) ?? [];
  if (whole === '' && fraction === '') return { error: example };
  if (/[1-9]/.test(fraction.slice(decimals))) {
    return { error: decimals > 0 ? `Use at most ${decimals} decimals.` : 'Enter a whole number.' };
  }
  const size = Number(whole + fraction.slice(0, decimals).padEnd(decimals, '0'));
  if (!Number.isSafeInteger(size)) return { error: 'This number is too large.' };
  return { value: sign === '-' && size > 0 ? -size : size };
}
