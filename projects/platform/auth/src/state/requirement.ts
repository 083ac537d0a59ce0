/** One name, or a list of which any one is enough, or `{ all }` when each is needed. */
export type Requirement<Name extends string> =
  Name | readonly Name[] | { readonly any: readonly Name[] } | { readonly all: readonly Name[] };

/** An empty requirement is met by nobody: a list that came out empty must not open a door. */
export function meets(requirement: Requirement<string>, holds: (name: string) => boolean): boolean {
  if (typeof requirement === 'string') return holds(requirement);
  if ('all' in requirement) return requirement.all.length > 0 && requirement.all.every(holds);
  return ('any' in requirement ? requirement.any : requirement).some(holds);
}
