import { MANIFEST_FILE } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import type { Audience } from '#contracts/registry';
import type { RemoteSource } from '#contracts/shell-config';
import type { ServerContext } from '../core/public-api.ts';
import { publicAudience } from './releases/audience.ts';
import { isPlatformAdmin } from './releases/bundled-remotes.ts';
import { disabledRemotes } from './releases/disabled-remotes.ts';

/** The released remotes as the shell's config lists them. One query, so never half a release. */
export async function shellRemotes(context: ServerContext): Promise<RemoteSource[]> {
  const disabled = await disabledRemotes(context);
  const rows = await context.db
    .selectFrom('remotes')
    .innerJoin('remoteVersions as live', (join) =>
      join.onRef('live.name', '=', 'remotes.name').onRef('live.version', '=', 'remotes.live'),
    )
    .leftJoin('remoteVersions as next', (join) =>
      join.onRef('next.name', '=', 'remotes.name').onRef('next.version', '=', 'remotes.canary'),
    )
    .select(['remotes.name', 'live.manifest', 'next.manifest as canary', 'remotes.audience'])
    .orderBy('remotes.name')
    .execute();
  const listed = rows.filter(({ name }) => !disabled.includes(name));
  return Promise.all(
    listed.map(async ({ manifest, canary, audience }) => {
      const live = build(manifest);
      // Only a browser can tell whether a remote that the config lists by URL is the team's "admin".
      const mayClash = isPlatformAdmin(live.manifest) && context.settings.shell.remotes.length > 0;
      const source = { ...live, ...(mayClash && { fallback: true }) };
      if (!canary || !audience) return source;
      const next = build(canary);
      const shown = await publicAudience(context.db, JSON.parse(audience) as Audience, next.url);
      return { ...source, canary: { ...next, ...shown } };
    }),
  );
}

function build(json: string): { url: string; manifest: Manifest } {
  const manifest = JSON.parse(json) as Manifest;
  return { url: `/remotes/${manifest.name}/${manifest.version}/${MANIFEST_FILE}`, manifest };
}
