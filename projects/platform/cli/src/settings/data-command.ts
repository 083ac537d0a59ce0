import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { openContext } from '#server/app';
import type { ServerContext } from '#server/core';
import { jsonOption } from '../terminal/print.ts';
import { settingsFrom } from './settings-from.ts';
import type { SettingsFlags } from './settings-from.ts';

/** Who the audit log says did what a command did. */
export const COMMAND_LINE = { name: 'Command line' };

/** A command that works on the server's data, and not through its API. */
export function dataCommand(name: string): Command {
  return new Command(name)
    .option('--data <folder>', "the server's data folder (default: $LEMONMART_DATA, or .data)")
    .addOption(jsonOption());
}

/** Opens the server's data for as long as the work takes. The server may be running. */
export async function withContext<T>(
  flags: SettingsFlags,
  work: (context: ServerContext) => Promise<T>,
): Promise<T> {
  const settings = settingsFrom(process.env, flags);
  if (settings.databaseUrl === undefined && !existsSync(settings.dataFolder)) {
    console.error(`Warning: ${settings.dataFolder} is a new data folder. Is it the server's?`);
  }
  const context = await openContext(settings);
  return work(context).finally(() => context.db.destroy());
}
