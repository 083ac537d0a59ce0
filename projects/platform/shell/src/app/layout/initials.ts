const characters = new Intl.Segmenter();

/** The first characters of the first and last words. An accent stays with its letter. */
export function initialsOf(name: string): string {
  const [first, ...rest] = name.trim().split(/\s+/);
  return [first, rest.at(-1)]
    .map((word = '') => characters.segment(word).containing(0)?.segment ?? '')
    .join('')
    .toLocaleUpperCase();
}
