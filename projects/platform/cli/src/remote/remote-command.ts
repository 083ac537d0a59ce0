import { Command } from 'commander';
import { packCommand } from '../pack/pack-command.ts';
import { initCommand } from '../scaffold/init-command.ts';
import { newCommand } from '../scaffold/new-command.ts';
import { checkCommand } from './check-command.ts';
import { listCommand } from './list-command.ts';
import {
  pruneCommand,
  publishCommand,
  releaseCommand,
  removeCommand,
  rollbackCommand,
} from './release-commands.ts';

export function remoteCommand(): Command {
  return new Command('remote')
    .description('create, check and release remotes')
    .addCommand(newCommand())
    .addCommand(initCommand())
    .addCommand(packCommand())
    .addCommand(checkCommand())
    .addCommand(publishCommand())
    .addCommand(releaseCommand())
    .addCommand(rollbackCommand())
    .addCommand(listCommand())
    .addCommand(removeCommand())
    .addCommand(pruneCommand());
}
