// Text that already starts with the guard is guarded again, so that the guard can be undone.
const NEEDS_GUARD = /^(?:'*\s*[=+\-@＝＋－＠]|'*[\t\r]|'+\d+$)/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function guardText(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

/** Undoes {@link guardText}, and the apostrophe that people type to keep digits as text. */
export function unguardText(text: string): string {
  const rest = text.slice(1);
  return text.startsWith("'") && (NEEDS_GUARD.test(rest) || /^\d+$/.test(rest)) ? rest : text;
}
