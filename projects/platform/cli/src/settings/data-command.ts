import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { openContext } from '#server/app';
import type { Plugin, ServerContext } from '#server/core';
import { jsonOption } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';
import { settingsFrom } from './settings-from.ts';
import type { SettingsFlags } from './settings-from.ts';

export type DataOptions = JsonOption & SettingsFlags;

/** What `init` writes. */
export const STARTER_CONFIG = 'lemonmart.json';

/** A config decides who can do what, so none is read only because it lies in the current folder. */
export function warnOfUnreadConfig({ config }: SettingsFlags): void {
  if (config || process.env['LEMONMART_CONFIG'] || !existsSync(STARTER_CONFIG)) return;
  console.error(`Warning: ${STARTER_CONFIG} is not read without --config ${STARTER_CONFIG}.`);
}

/** A command with the flags that say where the server's data is. */
export function commandWithDataFlags(name: string): Command {
  return new Command(name)
    .option('--data <folder>', "the server's data folder (default: $LEMONMART_DATA, or .data)")
    .option('--config <file>', "the server's config file (default: $LEMONMART_CONFIG)");
}

/** A command that works on the server's data, and not through its API. */
export function dataCommand(name: string): Command {
  return commandWithDataFlags(name).addOption(jsonOption());
}

/**
 * Opens the server's data for as long as the work takes. The server may be running.
 * @param plugin The one whose tables the work needs. No other's are made or migrated.
 */
export async function withContext<T>(
  flags: SettingsFlags,
  work: (context: ServerContext) => Promise<T>,
  plugin?: Plugin,
): Promise<T> {
  const settings = settingsFrom(process.env, flags);
  warnOfUnreadConfig(flags);
  if (plugin && !settings.plugins.includes(plugin)) {
    throw new Error(
      `This command belongs to "${plugin.name}", which the config's "plugins" leaves out.`,
    );
  }
  if (settings.databaseUrl === undefined && !existsSync(settings.dataFolder)) {
    console.error(`Warning: ${settings.dataFolder} is a new data folder. Is it the server's?`);
  }
  const context = await openContext(settings, plugin ? [plugin] : []);
  return work(context).finally(() => context.db.destroy());
}
