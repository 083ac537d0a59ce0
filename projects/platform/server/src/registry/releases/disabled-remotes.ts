import type { ServerContext, ServerSettings } from '../../core/public-api.ts';

/** The names of the remotes that ship with plug-ins that are off. */
export function namesOfDisabled({ disabledPlugins }: ServerSettings): string[] {
  return disabledPlugins.flatMap(({ remotes }) => remotes);
}

/**
 * The remotes that such a plug-in left in the registry, which wait there unseen until it is on
 * again. A team's own remote that only shares a name with one is not among them.
 */
export async function disabledRemotes({ db, settings }: ServerContext): Promise<string[]> {
  const names = namesOfDisabled(settings);
  if (names.length === 0) return [];
  const rows = await db
    .selectFrom('remotes')
    .select('name')
    .where('name', 'in', names)
    .where('bundled', 'is not', null)
    .execute();
  return rows.map(({ name }) => name);
}
