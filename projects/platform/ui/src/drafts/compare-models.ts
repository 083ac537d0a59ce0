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

/** Whether a stored value has a model's members and types, so that a form can be bound to it. */
export function hasShapeOf(value: unknown, model: unknown): boolean {
  if (value === undefined) return model === undefined;
  // A null stands in for any nullable member, and an empty list says nothing of its items.
  if (model === null || model === undefined) return true;
  if (Array.isArray(model)) {
    return Array.isArray(value) && value.every((item) => hasShapeOf(item, model[0]));
  }
  if (typeof model !== 'object') return value === null || typeof value === typeof model;
  if (typeof value !== 'object' || value === null) return false;
  const members: Record<string, unknown> = { ...value };
  return Object.entries(model).every(([name, member]) => hasShapeOf(members[name], member));
}
