import { isDeepStrictEqual } from 'node:util';
import type { Manifest } from '#contracts/manifest';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { Build } from './check-build.ts';

/** The manifest of a published version. */
export async function findManifest(
  db: Database,
  name: string,
  version: string,
): Promise<Manifest | undefined> {
  const row = await db
    .selectFrom('remoteVersions')
    .select('manifest')
    .where('name', '=', name)
    .where('version', '=', version)
    .executeTakeFirst();
  return row && (JSON.parse(row.manifest) as Manifest);
}

/** The version of a remote that was published last. */
export function lastVersion(
  db: Database,
  name: string,
): Promise<{ version: string; position: number } | undefined> {
  return db
    .selectFrom('remoteVersions')
    .select(['version', 'position'])
    .where('name', '=', name)
    .orderBy('position', 'desc')
    .limit(1)
    .executeTakeFirst();
}

/**
 * Stores a build for good, under the registry's lock. The same build may come twice, as when a
 * pipeline is run again.
 * @returns Whether the version is new.
 */
export async function storeVersion(
  db: Database,
  { manifest, files, bytes }: Build,
  publishedBy: string,
): Promise<boolean> {
  const { name, version, basePath } = manifest;
  const known = await findManifest(db, name, version);
  if (known && isDeepStrictEqual(known, manifest)) return false;
  if (known) {
    const detail = `${name} ${version} is already published with other contents, and a version never changes. Build it under a new version.`;
    throw new Problem(409, detail, { code: 'version-exists' });
  }

  for (const [path, hash] of Object.entries(manifest.files)) {
    await db
      .insertInto('remoteFiles')
      .values({ hash, content: files.get(path) as Buffer })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  await db
    .insertInto('remoteVersions')
    .values({
      name,
      version,
      position: ((await lastVersion(db, name))?.position ?? 0) + 1,
      basePath,
      manifest: JSON.stringify(manifest),
      bytes,
      publishedAt: new Date().toISOString(),
      publishedBy,
    })
    .execute();
  return true;
}
