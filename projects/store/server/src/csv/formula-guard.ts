const MONTH = String.raw`(?:jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])(?:r?uary?|ch|il|[eityz]|ust|t?ember|ober)?`;
/** What a spreadsheet would take for a number, a date or a truth value, and save in its own way. */
const VALUE = [
  String.raw`(?=\D*\d)[\d\s.,:/%()e+\p{Sc}-]+`,
  String.raw`(?=\D*\d)(?:\d\d?[ ./-]{0,2})?${MONTH}[\d ./-]*`,
  'true|false|wahr|falsch|vrai|faux',
].join('|');
const IS_VALUE = new RegExp(`^(?:${VALUE})$`, 'iu');
/** Excel rounds a longer one. */
const SAFE_INTEGER = /^(?:0|[1-9]\d{0,10})$/;
// Text that already starts with the guard is guarded again, so that the guard can be undone.
const NEEDS_GUARD = new RegExp(
  String.raw`^(?:'*\s*[=+\-@＝＋－＠]|'*[\t\r]|'+(?:${VALUE})$)`,
  'iu',
);

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function guardText(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

/** Also puts one before text that a spreadsheet would change, such as `007`, `1.10` or `3-4`. */
export function guardVerbatim(text: string): string {
  return IS_VALUE.test(text) && !SAFE_INTEGER.test(text) ? `'${text}` : guardText(text);
}

/** Undoes either guard, and the apostrophe that people type to keep digits as text. */
export function unguardText(text: string): string {
  const rest = text.slice(1);
  return text.startsWith("'") && (NEEDS_GUARD.test(rest) || IS_VALUE.test(rest)) ? rest : text;
}
