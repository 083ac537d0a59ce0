/** The last column of an export for a spreadsheet. Each row says there which export it is from. */
export const MARK_HEADING = 'lemonmart export';

/** Where the marks are, whatever has become of the heading's case and spaces. */
export function markColumn(headings: readonly string[]): number | undefined {
  const at = headings.findIndex((heading) => /^lemonmart.?export$/i.test(heading));
  return at < 0 ? undefined : at;
}

/** It starts with letters, so that a spreadsheet leaves it as it is. */
export function markOf(startedAt: string): string {
  return `lm-${Date.parse(startedAt).toString(36)}`;
}
