import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyBaseLogger } from 'fastify';
import { DocumentError } from '#contracts/documents';
import { MANIFEST_FILE } from '#contracts/manifest';
import { Problem } from '../../http/public-api.ts';
import type { ServerContext, ServerSettings } from '../../core/public-api.ts';
import { checkBuild } from '../builds/check-build.ts';
import { folderSource } from '../builds/folder-source.ts';
import { namesOfDisabled } from './disabled-remotes.ts';
import { RegistryChange } from './registry-change.ts';
import { saveRollout } from './rollout-store.ts';
import { release } from './rollout.ts';

const SERVER = { name: 'Server start' };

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
