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
  table: 'remoteVersions' | 'prunedVersions' = 'remoteVersions',
): Promise<Manifest | undefined> {
  const row = await db
    .selectFrom(table)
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
): Promise<{ version: string; position: number; basePath: string } | undefined> {
  return db
    .selectFrom('remoteVersions')
    .select(['version', 'position', 'basePath'])
    .where('name', '=', name)
    .orderBy('position', 'desc')
    .limit(1)
    .executeTakeFirst();
}

/**
 * Stores a build, under the registry's lock. The same build may come twice, as when a pipeline is
 * run again, and may come back after it was pruned.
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
  const pruned = await findManifest(db, name, version, 'prunedVersions');
  if (pruned && !isDeepStrictEqual(pruned, manifest)) {
    const detail = `${name} ${version} was pruned, and browsers may still hold its files, which differ from these. Build it under a new version.`;
    throw new Problem(409, detail, { code: 'version-exists' });
  }

  await db
    .deleteFrom('prunedVersions')
    .where((eb) => eb.and({ name, version }))
    .execute();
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

/** A remote's versions, newest first. */
export async function versionsOf(db: Database, name: string): Promise<string[]> {
  const rows = await db
    .selectFrom('remoteVersions')
    .select('version')
    .where('name', '=', name)
    .orderBy('position', 'desc')
    .execute();
  return rows.map(({ version }) => version);
}

/** Deletes versions, and the files that no other version of any remote has. It needs the lock. */
export async function deleteVersions(
  db: Database,
  name: string,
  versions: readonly string[],
): Promise<void> {
  const unused = new Set<string>();
  for (const version of versions) {
    const { manifest } = await db
      .deleteFrom('remoteVersions')
      .where((eb) => eb.and({ name, version }))
      .returning('manifest')
      .executeTakeFirstOrThrow();
    await db.insertInto('prunedVersions').values({ name, version, manifest }).execute();
    for (const hash of hashesIn(manifest)) unused.add(hash);
  }
  for (const { manifest } of await db.selectFrom('remoteVersions').select('manifest').execute()) {
    for (const hash of hashesIn(manifest)) unused.delete(hash);
  }
  for (const hash of unused) await db.deleteFrom('remoteFiles').where('hash', '=', hash).execute();
}

function hashesIn(manifest: string): string[] {
  return Object.values((JSON.parse(manifest) as Manifest).files);
}
