import { join } from 'node:path';
import { Command } from 'commander';
import { DocumentError } from '#contracts/documents';
import { checkManifest, SHELL_PACKAGES_FILE } from '#contracts/manifest';
import { megabytes } from '#contracts/registry';
import type { ServerSettings } from '#server/core';
import {
  accessWarnings,
  bundledFolders,
  checkBuild,
  definedRoles,
  folderSource,
  isPlatformAdmin,
  misfits,
  shellPackagesIn,
} from '#server/registry';
import type { Host } from '#server/registry';
import { lossesIn } from '../pack/losses-file.ts';
import { settingsFrom } from '../settings/public-api.ts';
import type { SettingsFlags } from '../settings/public-api.ts';
import { jsonOption, printResult } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { buildSourceAt } from './build-source.ts';

export function checkCommand(): Command {
  return new Command('check')
    .description("run publish's checks with no server, against the shell and remotes at hand")
    .argument('<build>', "the build's folder, such as dist/orders, or its URL")
    .option('--apps <folder>', "holds the built shell and remotes (default: this package's)")
    .option('--config <file>', "the server's config file (default: $LEMONMART_CONFIG)")
    .addOption(jsonOption())
    .action(async (location: string, options: JsonOption & SettingsFlags & { apps?: string }) => {
      const settings = settingsFrom(process.env, options);
      const { manifest, files, bytes } = await checkBuild(buildSourceAt(location));
      const { name, version } = manifest;
      const faults = misfits(
        manifest,
        await hostIn({ ...settings, appsFolder: options.apps ?? settings.appsFolder }),
      );
      if (faults.length > 0) throw new DocumentError(name, faults);
      const warnings = accessWarnings(manifest, definedRoles(settings), settings.permissions);
      const losses = lossesIn(files);
      const verdict =
        losses.length > 0
          ? 'can be published, but will not be as it is alone'
          : 'is fit to publish';
      printResult(
        options,
        { name, version, files: files.size, bytes, warnings: [...warnings, ...losses] },
        `${name} ${version} ${verdict}: ${files.size} files, ${megabytes(bytes)}.`,
      );
    });
}

async function hostIn(settings: ServerSettings): Promise<Host> {
  const shellFolder = join(settings.appsFolder, 'shell');
  const packages = await shellPackagesIn(shellFolder);
  if (!packages) {
    const advice = 'Build the shell, or name another folder with --apps.';
    throw new Error(`${shellFolder} has no ${SHELL_PACKAGES_FILE} to check against. ${advice}`);
  }
  // A neighbour with a bad manifest is left out of the shell, so it takes no path.
  const neighbours = await Promise.allSettled(
    (await bundledFolders(settings)).map(async (folder) =>
      checkManifest(await folderSource(folder).manifest(), folder),
    ),
  );
  const paths = neighbours.filter((read) => read.status === 'fulfilled').map(({ value }) => value);
  // On a server where a team had its path first, the platform's own remote has given way.
  return { packages, settings, paths: paths.filter((other) => !isPlatformAdmin(other)) };
}
