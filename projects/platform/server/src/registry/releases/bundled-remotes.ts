import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyBaseLogger } from 'fastify';
import { DocumentError } from '#contracts/documents';
import { MANIFEST_FILE } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { ServerContext, ServerSettings } from '../../core/public-api.ts';
import { checkBuild } from '../builds/check-build.ts';
import type { Build } from '../builds/check-build.ts';
import { folderSource } from '../builds/folder-source.ts';
import { findManifest, lastVersion } from '../builds/versions.ts';
import { namesOfDisabled } from './disabled-remotes.ts';
import { RegistryChange } from './registry-change.ts';
import { findRollout, pathsInUse, saveRollout } from './rollout-store.ts';
import { release } from './rollout.ts';

const SERVER = { name: 'Server start' };

/**
 * Whether this is the platform's own remote, whose name or path a team may have had first. Every
 * manifest for 0.1.0 before plug-ins names roles, and the platform's names none.
 */
export function isPlatformAdmin({ name, requiredRoles }: Manifest): boolean {
  return name === 'admin' && !requiredRoles;
}

/** The folders that hold the remotes that ship with a server. */
export async function bundledFolders(settings: ServerSettings): Promise<string[]> {
  const { appsFolder } = settings;
  const names = existsSync(appsFolder) ? await readdir(appsFolder) : [];
  return names
    .filter((name) => !namesOfDisabled(settings).includes(name))
    .sort()
    .map((name) => join(appsFolder, name))
    .filter((folder) => existsSync(join(folder, MANIFEST_FILE)));
}

/** The build of a remote that ships with this server, if one does. */
export async function bundledBuild(
  settings: ServerSettings,
  name: string,
): Promise<Build | undefined> {
  const folder = join(settings.appsFolder, name);
  const build = await checkBuild(folderSource(folder)).catch(() => undefined);
  return build?.manifest.name === name ? build : undefined;
}

/** Takes the bundled remotes into the registry. One that is refused does not stop the others. */
export async function adoptBundledRemotes(
  context: ServerContext,
  log: FastifyBaseLogger,
): Promise<void> {
  for (const folder of await bundledFolders(context.settings)) {
    try {
      await adopt(context, folder, log);
    } catch (error) {
      if (!(error instanceof DocumentError || error instanceof Problem)) throw error;
      log.error(`The remote in ${folder} was left out. ${error.message}`);
    }
  }
}

async function adopt(
  context: ServerContext,
  folder: string,
  log: FastifyBaseLogger,
): Promise<void> {
  const build = await checkBuild(folderSource(folder));
  const { name, version } = build.manifest;
  await RegistryChange.run(context, SERVER, name, async (change) => {
    const holder =
      isPlatformAdmin(build.manifest) && (await holderOfPlace(change.db, build.manifest));
    if (holder) {
      log.warn(
        `Users, the audit log and Releases are left out, as your remote "${holder}" has the name or the path "${name}". Publish it under another, and then run: lemonmart remote release ${name} --bundled`,
      );
      return;
    }
    await change.store(build);
    const rollout = { ...(await change.current()), bundled: version };
    if (rollout.followsBundle) {
      await change.take(release(rollout, version, true));
      return;
    }
    await saveRollout(change.db, rollout);
    if (rollout.live === null || rollout.live === version) return;
    log.warn(
      `${name} stays at ${rollout.live}, as it was released by hand. For the bundled ${version}, run: lemonmart remote release ${name} --bundled`,
    );
  });
}

/** The team's own remote that this one would displace, even if only from a later rollback. */
async function holderOfPlace(db: Database, manifest: Manifest): Promise<string | undefined> {
  const { name, basePath } = manifest;
  const rollout = await findRollout(db, name);
  if (rollout) {
    const bundled = rollout.bundled && (await findManifest(db, name, rollout.bundled));
    return bundled && isPlatformAdmin(bundled) ? undefined : name;
  }
  const paths = await pathsInUse(db);
  for (const idle of await db
    .selectFrom('remotes')
    .select('name')
    .where('live', 'is', null)
    .execute()) {
    const last = await lastVersion(db, idle.name);
    if (last) paths.push({ ...idle, ...last });
  }
  return paths.find((other) => other.basePath === basePath)?.name;
}
