/** In an `app` remote's build: what `remote pack` found lost, a line each. Only the page showed it. */
export const LOSSES_FILE = 'lost-from-page.txt';

export function lossesIn(files: ReadonlyMap<string, Buffer>): string[] {
  return String(files.get(LOSSES_FILE) ?? '')
    .split(/\p{Cc}/u)
    .filter(Boolean);
}
