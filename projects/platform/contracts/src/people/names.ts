export interface PersonName {
  first: string;
  /** An initial, or empty. */
  middle: string;
  /** Empty for a person with one name. */
  last: string;
}

/** Control characters, broken surrogates, and the marks that reverse the text after them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

/** Whether a text is one printable line. Any script and any punctuation pass. */
export function isOneLine(text: string): boolean {
  return text.search(UNPRINTABLE) === -1;
}

/** Makes one printable line of a text that nobody can be asked to correct. */
export function toOneLine(text: string, maxLength: number): string {
  return text.slice(0, maxLength).replace(UNPRINTABLE, ' ').trim();
}

/** Whether a text is one letter of any script, with its accents and perhaps a full stop. */
export function isInitial(text: string): boolean {
  return /^\p{L}\p{M}{0,4}\.?$/u.test(text);
}

export function fullName({ first, middle, last }: PersonName): string {
  const initial = middle === '' || middle.endsWith('.') ? middle : `${middle}.`;
  return [first, initial, last].filter((part) => part !== '').join(' ');
}

/** Splits a name that came as one text at its last space. */
export function splitName(text: string): PersonName {
  const words = text.trim().split(/\s+/);
  const last = words.length > 1 ? (words.pop() ?? '') : '';
  return { first: words.join(' '), middle: '', last };
}
