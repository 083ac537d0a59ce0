import { MANIFEST_FILE } from '#contracts/manifest';
import type { Audience } from '#contracts/registry';
import type { RemoteSource } from '#contracts/shell-config';
import type { Database } from '../database/public-api.ts';

/** The released remotes as the shell's config lists them. One query, so never half a release. */
export async function shellRemotes(db: Database): Promise<RemoteSource[]> {
  const rows = await db
    .selectFrom('remotes')
    .innerJoin('remoteVersions as live', (join) =>
      join.onRef('live.name', '=', 'remotes.name').onRef('live.version', '=', 'remotes.live'),
    )
    .leftJoin('remoteVersions as next', (join) =>
      join.onRef('next.name', '=', 'remotes.name').onRef('next.version', '=', 'remotes.canary'),
    )
    .select(['live.manifest', 'next.manifest as canary', 'remotes.audience'])
    .orderBy('remotes.name')
    .execute();
  return rows.map(({ manifest, canary, audience }) =>
    canary && audience
      ? { ...build(manifest), canary: { ...build(canary), ...(JSON.parse(audience) as Audience) } }
      : build(manifest),
  );
}

function build(json: string): { url: string; manifest: unknown } {
  const manifest = JSON.parse(json) as { name: string; version: string };
  return { url: `/remotes/${manifest.name}/${manifest.version}/${MANIFEST_FILE}`, manifest };
}
