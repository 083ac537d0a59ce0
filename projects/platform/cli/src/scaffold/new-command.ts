import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { Command } from 'commander';
import { checkSourceManifest } from '#contracts/manifest';
import type { SourceManifest } from '#contracts/manifest';
import { parseList, parseRemoteName } from '../terminal/arguments.ts';
import { jsonOption, printResult } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { KIT, PACKAGE_ROOT } from '../package-root.ts';
import { planRemote } from './plan-remote.ts';
import { isEmptyFolder, planWorkspace } from './plan-workspace.ts';
import type { Plan } from './templates.ts';

interface NewOptions extends JsonOption {
  readonly roles: string[];
  readonly title?: string;
  readonly folder: string;
}

export function newCommand(): Command {
  return new Command('new')
    .description('make a remote, in this workspace or in an empty folder')
    .argument('<name>', 'its name and its base path, such as orders', parseRemoteName)
    .requiredOption('--roles <roles>', 'who may open it, or "*" for anyone signed in', parseList)
    .option('--title <title>', 'what the menu calls it (default: from the name)')
    .option('--folder <folder>', 'the workspace, or an empty or new folder', '.')
    .addOption(jsonOption())
    .action(createRemote);
}

function createRemote(name: string, options: NewOptions): void {
  const folder = resolve(options.folder);
  const manifest = manifestFor(name, options);
  const isWorkspace = ['angular.json', 'webpack.config.js'].every((file) =>
    existsSync(join(folder, file)),
  );
  if (!isWorkspace && !isEmptyFolder(folder)) {
    throw new Error(`${folder} is neither empty nor a LemonMart workspace. Add --folder ${name}.`);
  }

  const remote = planRemote(folder, manifest);
  const plan = isWorkspace
    ? remote
    : new Map([...planWorkspace(folder, manifest, kit()), ...remote]);
  write(folder, plan);

  const steps = [
    ...(folder === process.cwd() ? [] : [`cd ${relative('.', folder)}`]),
    ...(isWorkspace ? [] : ['npm install']),
    ...['test', 'serve', 'build'].map((target) => `npx ng ${target} ${name}`),
    `lemonmart remote publish dist/${name}`,
  ];
  const text = `Made ${name} in ${join(folder, 'projects', name)}. Next:\n  ${steps.join('\n  ')}`;
  printResult(options, { name, folder, files: [...plan.keys()].sort() }, text);
}

function manifestFor(name: string, options: NewOptions): SourceManifest {
  const { title = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ') } = options;
  const nav = [{ label: title, path: '', icon: 'extension' }];
  return checkSourceManifest(
    { manifestVersion: 1, name, title, basePath: name, requiredRoles: options.roles, nav },
    name,
  );
}

/** A package ships with its kit. A checkout makes one when its libraries have changed. */
function kit(): string {
  const setup = join(PACKAGE_ROOT, 'projects/tooling/src/setup/main.js');
  if (existsSync(setup)) {
    // Progress goes to standard error, to leave standard output to the result.
    const { status } = spawnSync(process.execPath, [setup, 'kit'], { stdio: ['ignore', 2, 2] });
    if (status !== 0) throw new Error('The packages for the new workspace could not be built.');
  }
  return KIT;
}

function write(folder: string, plan: Plan): void {
  for (const [file, content] of plan) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  // A workspace that checks its formatting should still pass.
  const prettier = join(folder, 'node_modules/prettier/bin/prettier.cjs');
  if (!existsSync(prettier)) return;
  const args = [prettier, '--write', '--ignore-unknown', ...plan.keys()];
  spawnSync(process.execPath, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
}
