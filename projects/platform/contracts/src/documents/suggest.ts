import { distance } from 'fastest-levenshtein';

/** A question that offers the valid word nearest to a mistyped one, or nothing if none is near. */
export function suggest(typed: string, valid: readonly string[]): string {
  const word = typed.toLowerCase();
  const [nearest] = valid
    .filter((choice) => isNearMiss(word, choice.toLowerCase()))
    .sort((a, b) => distance(word, a.toLowerCase()) - distance(word, b.toLowerCase()));
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

/** One slip, two in a long word, two letters swapped, or another ending: `warning` for `warn`. */
export function isNearMiss(a: string, b: string): boolean {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  const edits = distance(a, b);
  if (longer.length < 3) return edits === 0;
  if (edits <= (shorter.length < 7 ? 1 : 2)) return true;
  if (edits === 2 && a.split('').sort().join() === b.split('').sort().join()) return true;
  return edits <= 3 && shorter.length > 3 && longer.startsWith(shorter);
}
