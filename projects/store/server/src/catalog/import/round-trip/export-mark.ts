/** The last column of an export for a spreadsheet. Each row says there which export it is from. */
export const MARK_HEADING = 'lemonmart export';

/** It starts with letters, so that a spreadsheet leaves it as it is. */
export function markOf(startedAt: string): string {
  return `lm-${Date.parse(startedAt).toString(36)}`;
}
