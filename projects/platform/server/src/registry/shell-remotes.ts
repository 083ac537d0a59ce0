import { MANIFEST_FILE } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import type { Audience } from '#contracts/registry';
import type { RemoteSource } from '#contracts/shell-config';
import type { ServerContext } from '../core/public-api.ts';
import type { Database } from '../database/public-api.ts';
import { findManifest } from './builds/versions.ts';
import { publicAudience } from './releases/audience.ts';
import { isPlatformAdmin } from './releases/bundled-remotes.ts';
import { disabledRemotes } from './releases/disabled-remotes.ts';

export type ReleasedRemote = Exclude<RemoteSource, string>;

interface Build {
  readonly url: string;
  readonly manifest: Manifest;
}

/** The manifests that were last listed, by address. A version never changes. */
const lastListed = new WeakMap<Database, Map<string, Manifest>>();

/** Whether more than this many remotes are released. It reads no manifest, and few rows. */
export async function hasMoreRemotesThan(context: ServerContext, count: number): Promise<boolean> {
  const disabled = await disabledRemotes(context);
  const rows = await context.db
    .selectFrom('remotes')
    .select('name')
    .where('live', 'is not', null)
    .limit(count + disabled.length + 1)
    .execute();
  return rows.filter(({ name }) => !disabled.includes(name)).length > count;
}

/** The released remotes as the shell's config lists them. One query, so never half a release. */
export async function shellRemotes(context: ServerContext): Promise<ReleasedRemote[]> {
  const { db, settings } = context;
  const disabled = await disabledRemotes(context);
  const rows = await db
    .selectFrom('remotes')
    .select(['name', 'live', 'canary', 'audience'])
    .orderBy('name')
    .execute();

  const [known, listed] = [lastListed.get(db), new Map<string, Manifest>()];
  const build = async (name: string, version: string | null): Promise<Build | undefined> => {
    if (version === null) return undefined;
    const url = `/remotes/${name}/${version}/${MANIFEST_FILE}`;
    const manifest = known?.get(url) ?? forShell(await findManifest(db, name, version));
    if (manifest) listed.set(url, manifest);
    return manifest && { url, manifest };
  };

  const sources: ReleasedRemote[] = [];
  for (const { name, audience, ...versions } of rows) {
    const live = disabled.includes(name) ? undefined : await build(name, versions.live);
    if (!live) continue;
    // Only a browser can tell whether a remote that the config lists by URL is the team's "admin".
    const mayClash = isPlatformAdmin(live.manifest) && settings.shell.remotes.length > 0;
    const source = mayClash ? { ...live, fallback: true } : live;
    const next = audience && (await build(name, versions.canary));
    const shown = next && (await publicAudience(db, JSON.parse(audience) as Audience, next.url));
    sources.push(next ? { ...source, canary: { ...next, ...shown } } : source);
  }
  lastListed.set(db, listed);
  return sources;
}

/** The shell loads none of a frame's files, and their hashes would travel with every page load. */
function forShell(manifest: Manifest | undefined): Manifest | undefined {
  if (manifest?.kind !== 'frame') return manifest;
  const entry = Object.entries(manifest.files).filter(([path]) => path === manifest.entry);
  return { ...manifest, files: Object.fromEntries(entry) };
}
