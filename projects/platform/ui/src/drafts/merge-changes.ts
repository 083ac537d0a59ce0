/** Whether two JSON values are equal. */
export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** `theirs`, with whatever `mine` changed since `base`. A list counts as one value. */
export function mergeChanges<T>(base: T, mine: T, theirs: T): T {
  if (same(mine, base)) return theirs;
  if (!isGroup(base) || !isGroup(mine) || !isGroup(theirs)) return mine;
  const members = Object.keys({ ...theirs, ...mine }).map((name) => [
    name,
    mergeChanges(base[name], mine[name], theirs[name]),
  ]);
  return Object.fromEntries(members) as T;
}

/** The names of the members in which two models differ. */
export function differingMembers(a: unknown, b: unknown): string[] {
  if (!isGroup(a) || !isGroup(b)) return [];
  return Object.keys(b).filter((name) => !same(a[name], b[name]));
}

function isGroup(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
