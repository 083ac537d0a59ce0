import type { Command } from 'commander';
import { DocumentError } from '#contracts/documents';
import { pluginContext } from '#server/core';
import type { Plugin } from '#server/core';
import { settingsFrom, withContext, commandWithDataFlags } from './settings/public-api.ts';

/** The commands that plug-ins add. One that is off is left out of the help, and says why it refuses. */
export function pluginCommands(
  installed: readonly Plugin[],
): { command: Command; hidden: boolean }[] {
  const disabled = disabledAmong(installed);
  return installed.flatMap((plugin) =>
    plugin
      .commands({
        dataCommand: commandWithDataFlags,
        withContext: (flags, work) =>
          withContext(flags, (context) => work(pluginContext(context)), plugin),
      })
      .map((command) => ({ command, hidden: disabled.includes(plugin) })),
  );
}

function disabledAmong(installed: readonly Plugin[]): readonly Plugin[] {
  try {
    return settingsFrom(process.env, { installed }).disabledPlugins;
  } catch (error) {
    // The command that needs the settings reports their faults, and --help must work without them.
    if (error instanceof DocumentError) return [];
    throw error;
  }
}
