import { resolve } from 'node:path';
import type { Command } from 'commander';
import { schemaWith } from '#server/app';
import { backUp, restore } from '#server/backup';
import { dataCommand, settingsFrom } from '../settings/public-api.ts';
import type { DataOptions } from '../settings/public-api.ts';
import { printResult } from '../terminal/print.ts';

/** A backup holds the tables of a plug-in that is off too. */
export function backupCommand(): Command {
  return dataCommand('backup')
    .description('write all the data to one file, while the server runs')
    .argument('<file>', 'the file to make')
    .action(async (file: string, flags: DataOptions) => {
      const backup = await backUp(
        settingsFrom(process.env, flags),
        schemaWith(flags.installed ?? []),
        resolve(file),
      );
      const key = backup.keyFile
        ? `A restore needs the encryption key too. It is in ${backup.keyFile}: keep the two apart.`
        : "A restore needs the server's encryption key too, which is not in the backup.";
      const size = `${(backup.bytes / 1e6).toFixed(1)} MB`;
      printResult(flags, backup, `Backed up to ${backup.file} (${size}).\n${key}`);
    });
}

export function restoreCommand(): Command {
  return dataCommand('restore')
    .description('fill a new data folder, or an empty database at $DATABASE_URL, from a backup')
    .argument('<file>', 'a backup, from either kind of database')
    .action(async (file: string, flags: DataOptions) => {
      const restored = await restore(
        settingsFrom(process.env, flags),
        schemaWith(flags.installed ?? []),
        resolve(file),
      );
      const key = restored.keyFile ? `\nIts encryption key is now in ${restored.keyFile}.` : '';
      printResult(flags, restored, `Restored the data to ${restored.database}.${key}`);
    });
}
