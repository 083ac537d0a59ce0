import type { Command } from 'commander';
import type { Plugin } from '#server/core';
import { backupCommand, restoreCommand } from './backup/backup-commands.ts';
import { doctorCommand } from './doctor/doctor-command.ts';
import { initCommand } from './init/init-command.ts';
import { keyCommand } from './key/key-command.ts';
import { pluginCommands } from './plugin-commands.ts';
import { remoteCommand } from './remote/remote-command.ts';
import { serveCommand } from './serve/serve-command.ts';
import { emptyProgram, runCommandLine } from './terminal/command-line.ts';
import { tokenCommand } from './token/token-command.ts';
import { userCommand } from './user/user-command.ts';

export interface ProgramOptions {
  /** Every plug-in that is installed. */
  readonly plugins: readonly Plugin[];
  /** Slow work for `serve` to do first. */
  readonly beforeServing?: () => Promise<void>;
}

export function createProgram({ plugins, beforeServing }: ProgramOptions): Command {
  const program = emptyProgram('Runs a LemonMart server, and releases remotes to one.', plugins);
  for (const command of [
    initCommand(),
    serveCommand(beforeServing),
    remoteCommand(),
    tokenCommand(),
    userCommand(),
    keyCommand(),
    backupCommand(),
    restoreCommand(),
    doctorCommand(),
  ]) {
    program.addCommand(command);
  }
  for (const { command, hidden } of pluginCommands(plugins))
    program.addCommand(command, { hidden });
  return program;
}

export function runProgram(
  args: readonly string[],
  options: ProgramOptions,
): Promise<typeof process.exitCode> {
  return runCommandLine(createProgram(options), args);
}
