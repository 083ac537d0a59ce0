import { cpSync, globSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST_FILE, SHELL_PACKAGES_FILE } from '#contracts/manifest';
import { REMOTE_CLI_TARBALL } from '../../../platform/cli/src/package-root.ts';
import { createProgram } from '../../../platform/cli/src/program.ts';
import type { ServerFacts } from '../../../platform/cli/src/remote-main.ts';
import { REMOTE_CLI } from '../../../platform/cli/src/scaffold/kit.ts';
import { toJson } from '../../../platform/cli/src/scaffold/templates.ts';
import { PLUGINS } from '../../../plugins.ts';
import { runNpm } from '../setup/run-npm.js';
import { WORKSPACE } from '../workspace/tools.ts';
import { bundleAlone } from './bundle.ts';
import { noticesOf } from './notices.ts';
import { packageIn, tarballOf } from './package-json.ts';

/** Bundled, since some state that they need a newer Node, and npm would warn of that. */
const BUNDLED = [
  '@babel/parser',
  'acorn',
  'commander',
  'eslint-scope',
  'fastest-levenshtein',
  'jsonc-parser',
  'magic-string',
  'mime-types',
  'parse5',
  'postcss',
  'semver',
  'zod',
];

/** At the same paths as in the server's package. `remote check` reads those of the apps. */
const FILES = [
  'LICENSE',
  'projects/platform/cli/templates',
  'dist/kit',
  `dist/shell/${SHELL_PACKAGES_FILE}`,
  `dist/*/${MANIFEST_FILE}`,
];

/** Packs the `remote` commands for a team's workspace. The apps and the kit must be built. */
export async function buildRemoteCli(): Promise<void> {
  const folder = join(WORKSPACE, 'dist/packages/cli');
  await writeRemoteCli(folder);
  // An outer `npm pack` would hand down its own destination.
  runNpm(['pack', '--pack-destination=.', '--loglevel=error'], folder);
  renameSync(join(folder, tarballOf(packageIn('dist/packages/cli'))), REMOTE_CLI_TARBALL);
}

export async function writeRemoteCli(folder: string): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  const bundled = await bundleAlone('projects/platform/cli/src/remote-main.ts', folder, BUNDLED);
  for (const path of globSync(FILES, { cwd: WORKSPACE })) {
    cpSync(join(WORKSPACE, path), join(folder, path), { recursive: true });
  }

  const names = createProgram({ plugins: PLUGINS }).commands.map((command) => command.name());
  const facts: ServerFacts = {
    commands: names.filter((name) => name !== 'remote'),
    plugins: PLUGINS.map((plugin) => ({ ...plugin, migrations: {} })),
  };
  const { version, license } = packageIn('.');
  const manifest = {
    name: REMOTE_CLI,
    version,
    description: 'The "lemonmart remote" commands, with no server',
    license,
    // The first with both `URL.parse` and `process.getBuiltinModule`.
    engines: { node: '^20.18.0 || >=22.3.0' },
    bin: { lemonmart: 'dist/cli/main.mjs' },
    // Yarn would keep it in a zip file, where npm cannot pack it for a workspace.
    preferUnplugged: true,
  };
  const notices = noticesOf(bundled, 'dist/cli/main.mjs holds code from the packages below.');
  writeFileSync(join(folder, 'dist/THIRD-PARTY-NOTICES.txt'), notices);
  writeFileSync(join(folder, 'dist/cli/server.json'), toJson(facts));
  writeFileSync(join(folder, 'package.json'), toJson(manifest));
}
