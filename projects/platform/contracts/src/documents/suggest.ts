import { closest } from 'fastest-levenshtein';

/** A question that offers the valid spelling nearest to a mistyped one. */
export function suggest(typed: string, valid: readonly string[]): string {
  return valid.length > 0 ? ` Did you mean "${closest(typed, valid)}"?` : '';
}
