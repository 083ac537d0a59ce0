import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { parseList, parseRemoteName } from '../terminal/arguments.ts';
import { jsonOption, printResult } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { readJsonIn } from './json-files.ts';
import { commandFor, commandNotes, openKit } from './kit.ts';
import type { Section } from './kit.ts';
import { planRemote } from './plan-remote.ts';
import { isEmptyFolder, planPackages, planWorkspace } from './plan-workspace.ts';
import { BUILDERS, packArguments } from './remote-project.ts';
import type { Builder } from './remote-project.ts';
import { firstManifest, writePlan } from './templates.ts';
import type { Plan } from './templates.ts';

interface NewOptions extends JsonOption {
  readonly roles: string[];
  readonly title?: string;
  readonly folder: string;
  readonly builder: Builder;
}

const TOOLCHAIN_NOTE = `The workspace has the shell's Angular, its build tools, and LemonMart's libraries.
That Angular needs a newer Node than 20, so the package "node" adds Node 24, which then runs the npm scripts.`;

export function newCommand(): Command {
  const builder = new Option('--builder <builder>', "which of Angular's builders it uses");
  return new Command('new')
    .description('make a remote, in this workspace or in an empty folder')
    .argument('<name>', 'its name and its base path, such as orders', parseRemoteName)
    .requiredOption('--roles <roles>', 'who may open it, or "*" for anyone signed in', parseList)
    .option('--title <title>', 'what the menu calls it (default: from the name)')
    .option('--folder <folder>', 'the workspace, or an empty or new folder', '.')
    .addOption(builder.choices(BUILDERS).default('webpack'))
    .addOption(jsonOption())
    .action(createRemote);
}

function createRemote(name: string, options: NewOptions): void {
  const folder = resolve(options.folder);
  const manifest = firstManifest(name, options);
  const isWorkspace = ['angular.json', 'webpack.config.js'].every((file) =>
    existsSync(join(folder, file)),
  );
  if (!isWorkspace && !isEmptyFolder(folder)) {
    const adopt = existsSync(join(folder, 'angular.json'))
      ? ' To make a remote of the app that is there, use "remote init".'
      : '';
    throw new Error(
      `${folder} is neither empty nor a LemonMart workspace. Add --folder ${name}.${adopt}`,
    );
  }

  const remote = planRemote(folder, manifest, options.builder);
  const pack = `lemonmart ${packArguments(name, `projects/${name}`).join(' ')}`;
  const isPacked = options.builder === 'application';
  const build = isPacked ? `ng build ${name} && ${pack}` : `ng build ${name}`;
  const around = isWorkspace
    ? planAdditions(folder, isPacked ? { [`build:${name}`]: build } : {})
    : planWorkspace(folder, manifest, openKit(), build);
  const plan = new Map([...around, ...remote]);
  writePlan(folder, plan);
  format(folder, plan);

  const needsInstall = [...plan.keys()].some((file) => file.startsWith('vendor/'));
  const steps = [
    ...(folder === process.cwd() ? [] : [`cd ${relative('.', folder)}`]),
    ...(needsInstall ? ['npm install'] : []),
    ...['test', 'serve'].map((target) => `npx ng ${target} ${name}`),
    isPacked ? `npm run build${isWorkspace ? `:${name}` : ''}` : `npx ${build}`,
    `npx lemonmart remote publish dist/${name}`,
  ];
  const text = [
    `Made ${name} in ${join(folder, 'projects', name)}.`,
    ...(isWorkspace ? [] : [TOOLCHAIN_NOTE]),
    ...commandNotes(plan),
    ['Next:', ...steps].join('\n  '),
  ].join('\n');
  printResult(options, { name, folder, files: [...plan.keys()].sort() }, text);
}

/** A workspace that 0.1.0 before plug-ins made also gets the command, which it lacks. */
function planAdditions(folder: string, scripts: Record<string, string>): Plan {
  const packageJson = readJsonIn(folder, 'package.json') as Section | undefined;
  if (!packageJson) return new Map();
  const additions = Object.entries(scripts).map(([key, line]) => [['scripts', key], line] as const);
  return planPackages(folder, commandFor(packageJson), additions);
}

/** A workspace that checks its formatting should still pass. */
function format(folder: string, plan: Plan): void {
  const prettier = join(folder, 'node_modules/prettier/bin/prettier.cjs');
  if (!existsSync(prettier)) return;
  const args = [prettier, '--write', '--ignore-unknown', ...plan.keys()];
  spawnSync(process.execPath, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
}
