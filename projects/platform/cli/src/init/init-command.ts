import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { Command } from 'commander';
import { PLATFORM_PERMISSIONS } from '#contracts/access';
import { resolveConfig } from '#server/core';
import type { ServerConfigInput } from '#server/core';
import { PACKAGE_ROOT } from '../package-root.ts';
import { STARTER_CONFIG } from '../settings/public-api.ts';
import { commandLine } from '../terminal/print.ts';

export function initCommand(): Command {
  return new Command('init')
    .description('write the config of a new portal')
    .argument('[file]', 'where to write it', STARTER_CONFIG)
    .option('--name <name>', "what the portal is called (default: the folder's name)")
    .action(init);
}

function init(file: string, { name }: { name?: string }): void {
  const folder = dirname(resolve(file));
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  if (existsSync(file)) throw new Error(`${file} is there already, and was left as it is.`);

  const schema = join(PACKAGE_ROOT, 'schemas', 'server-config.schema.json');
  const config: ServerConfigInput = {
    $schema: relative(folder, schema).replaceAll(sep, '/'),
    plugins: [],
    brand: { name: name ?? (basename(folder) || 'Portal') },
    permissions: { admin: [...PLATFORM_PERMISSIONS] },
  };
  resolveConfig(config, [], '--name');
  writeFileSync(file, `${JSON.stringify(config, null, 2)}\n`, { flag: 'wx' });
  console.log(
    [
      `Wrote ${file}. Make an administrator, then start the portal:`,
      commandLine('user', 'add', 'you@example.com', '--config', file),
      commandLine('serve', '--config', file),
    ].join('\n  '),
  );
}
