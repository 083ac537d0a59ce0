import { Refusal } from './manifest-reader';
import { Remote } from './remote';
import { Override } from './remote-overrides';

export type Listing = Remote | Refusal;

/** Whether a developer's override stands in for this listing. */
export function isOverridden(
  name: string | undefined,
  url: URL,
  overrides: readonly Override[],
): boolean {
  return overrides.some((override) => override.name === name && override.url !== url.href);
}

/** Gives each name and base path to the first remote that claims it, and refuses later ones. */
export function settleClaims(
  listings: readonly (Listing | undefined)[],
  overrides: readonly Override[],
): { remotes: Remote[]; refusals: Refusal[] } {
  const remotes: Remote[] = [];
  const refusals: Refusal[] = [];
  for (const listing of listings) {
    if (!(listing instanceof Remote)) {
      if (listing && !isOverridden(listing.name, listing.url, overrides)) refusals.push(listing);
      continue;
    }
    const { manifest, manifestUrl: url } = listing;
    if (isOverridden(manifest.name, url, overrides)) continue;
    const field = (['name', 'basePath'] as const).find((key) =>
      remotes.some((other) => other.manifest[key] === manifest[key]),
    );
    if (field) {
      const reason = `${manifest.name}: remote.manifest.json: "${field}" is "${manifest[field]}", which an earlier remote has taken.`;
      refusals.push({ url, reason, name: manifest.name, basePath: manifest.basePath });
    } else {
      remotes.push(listing);
    }
  }
  return { remotes, refusals };
}
