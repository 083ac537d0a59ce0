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
