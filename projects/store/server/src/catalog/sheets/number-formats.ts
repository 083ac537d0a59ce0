import { format } from 'numfmt';

/** What a cell's style does to a number: shows it as a date, or as this text. */
export type NumberFormat = 'date' | ((value: number) => string);

const BUILT_IN: Readonly<Record<number, string>> = { 2: '0.00', 4: '0.00', 9: '0%', 10: '0%' };
/** The ranges of built-in formats that are dates or times, East Asian ones too. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
] as const;

/** Undefined for a format that says nothing of what the number means. */
export function numberFormat(id: number, custom: string | undefined): NumberFormat | undefined {
  if (custom === undefined && BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to)) {
    return 'date';
  }
  const code = (custom ?? BUILT_IN[id] ?? '').slice(0, 255);
  const bare = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (/[dmyh]/i.test(bare) && !/[#?]|0\.0/.test(bare)) return 'date';
  if (bare.includes('%')) return (value) => `${Number((value * 100).toPrecision(15))}%`;
  if (
    /^(general|@|)$/i.test(code) ||
    /(?!¢)\p{Sc}|e[+-]/iu.test(code.replace(/"[\w -]*"|\[\$-\w+\]/g, ''))
  )
    return undefined;

  // Thousands marks and empty decimals only dress a whole number: 1,043.00 is the code 1043.
  const dressesOnly = /^[#,]*0?(\.[0#]+)?$/.test(code.replace(/;.*|[_*].|\s/g, ''));
  return (value) => {
    if (dressesOnly && Number.isInteger(value)) return String(value);
    const shown = format(code, value, { throws: false }).trim();
    const isWhole = shown.replace(/\D/g, '').includes(String(value).replace(/^0\.|\D/g, ''));
    return isWhole ? shown : String(value);
  };
}
