import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buildApps } from '../workspace/build-apps.ts';
import { WORKSPACE } from '../workspace/tools.ts';
import { buildKit } from './build-kit.ts';
import { buildRemoteCli } from './build-remote-cli.ts';
import { bundle } from './bundle.ts';
import { thirdPartyNotices } from './notices.ts';
import { packageIn } from './package-json.ts';

/** Builds all that the npm package holds. Standard output is left to `npm pack`, for the tarball's name. */
export async function buildPackage(): Promise<void> {
  await buildApps();
  await buildKit();
  await buildRemoteCli();
  await bundleCommand(join(WORKSPACE, 'dist/cli'));
  await writeFile(join(WORKSPACE, 'dist/THIRD-PARTY-NOTICES.txt'), thirdPartyNotices());
}

/** Bundles the command and the server, and makes sure that an install would give them all they import. */
export async function bundleCommand(folder: string): Promise<void> {
  const imported = await bundle({ main: 'projects/main.ts' }, folder);
  const { dependencies = {} } = packageIn('.');
  const missing = imported.filter((name) => !(name in dependencies));
  if (missing.length > 0) {
    throw new Error(`The command imports ${missing.join(', ')}, which "dependencies" must list.`);
  }
}
