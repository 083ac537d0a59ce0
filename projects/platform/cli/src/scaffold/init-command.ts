import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Command } from 'commander';
import { parseList, parseRemoteName } from '../terminal/arguments.ts';
import { jsonOption, printResult } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { commandNotes, openKit } from './kit.ts';
import type { AdoptionOptions } from './plan-adoption.ts';
import { writePlan } from './templates.ts';

interface InitOptions extends AdoptionOptions, JsonOption {
  readonly folder: string;
  readonly dryRun?: boolean;
}

const LOCK_FILES = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
] as const;

export function initCommand(): Command {
  return new Command('init')
    .description('make the app of an existing Angular workspace a remote as well')
    .argument('[name]', "its name and its base path (default: the project's)", parseRemoteName)
    .requiredOption('--roles <roles>', 'who may open it, or "*" for anyone signed in', parseList)
    .option('--title <title>', 'what the menu calls it (default: from the name)')
    .option('--project <project>', 'the app, where angular.json has several')
    .option('--folder <folder>', 'the workspace', '.')
    .option('--dry-run', 'say what would be written, and write nothing')
    .addOption(jsonOption())
    .action(adoptApp);
}

async function adoptApp(given: string | undefined, options: InitOptions): Promise<void> {
  // Loaded late, so that the server does not carry a parser.
  const { planAdoption } = await import('./plan-adoption.ts');
  const folder = resolve(options.folder);
  const { name, plan, edits, publishScript, warnings } = planAdoption(
    folder,
    given,
    options,
    openKit,
  );
  const files = [...plan.keys()].sort();
  const lines = files.map((file) =>
    existsSync(join(folder, file)) ? `edit    ${file}: ${edits[file] ?? ''}` : `create  ${file}`,
  );
  const heading = `To make ${name} a remote, this ${options.dryRun ? 'would' : 'will'}:`;
  if (!options.json)
    console.log([[heading, ...lines].join('\n  '), ...commandNotes(plan)].join('\n'));
  if (!options.dryRun) writePlan(folder, plan);

  const tool = LOCK_FILES.find(([file]) => existsSync(join(folder, file)))?.[1] ?? 'npm';
  const steps = [
    ...(folder === process.cwd() ? [] : [`cd ${relative('.', folder)}`]),
    `${tool} install`,
    `${tool} run ${publishScript}   # with LEMONMART_URL and LEMONMART_TOKEN set`,
  ];
  const text = options.dryRun ? 'Nothing was written.' : ['Done. Next:', ...steps].join('\n  ');
  printResult(options, { name, folder, files, written: !options.dryRun, warnings }, text);
}
