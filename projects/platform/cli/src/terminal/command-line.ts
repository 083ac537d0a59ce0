import { Command, CommanderError } from 'commander';
import { isNearMiss } from '#contracts/documents';
import type { Plugin } from '#server/core';
import manifest from '../../../../../package.json' with { type: 'json' };
import { CommandError, EXIT } from './command-error.ts';
import { printJson } from './print.ts';

const EXIT_CODES = `
Exit codes:
  0  done
  1  refused or failed, and the message says why
  2  the command line is wrong
  3  the deploy token is missing, unknown, revoked or limited to another remote
  4  the server is out of reach or failing, so trying again may help`;

/** `lemonmart`, as yet with no commands. */
export function emptyProgram(description: string, plugins: readonly Plugin[]): Command {
  const program = new Command('lemonmart').description(description).version(manifest.version);
  // Every command reads its settings from its flags, so the plug-ins travel with those.
  program.hook('preAction', (_, command) => void command.setOptionValue('installed', plugins));
  return program.addHelpText('after', EXIT_CODES);
}

/** Resolves to the exit code, when the command has one of its own. */
export async function runCommandLine(
  program: Command,
  args: readonly string[],
): Promise<typeof process.exitCode> {
  try {
    await throwOnExit(program).parseAsync(args, { from: 'user' });
    return process.exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const message = error instanceof Error ? error.message : String(error);
    const exitCode = exitCodeOf(error);
    // Commander has printed its own errors.
    if (!(error instanceof CommanderError)) console.error(process.env['DEBUG'] ? error : message);
    if (args.includes('--json')) printJson({ error: message, exitCode });
    return exitCode;
  }
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommandError) return error.exitCode;
  if (!(error instanceof CommanderError)) return EXIT.refused;
  return error.code === 'commander.error' ? error.exitCode : EXIT.usage;
}

function throwOnExit(command: Command): Command {
  command.commands.forEach(throwOnExit);
  return command
    .exitOverride()
    .configureOutput({
      writeOut: (text) => console.log(text.trimEnd()),
      writeErr: (text) => console.error(text.trimEnd()),
      outputError: (text, write) => write(withoutFarGuesses(text)),
    })
    .showHelpAfterError('Add --help to see the usage.');
}

/** Commander guesses more boldly than the rest of the command, and has no setting for it. */
function withoutFarGuesses(message: string): string {
  const typed = /'([^'=]*)/.exec(message)?.[1] ?? '';
  return message.replace(/\n\(Did you mean (?:one of )?(.+)\?\)/, (_all, guesses: string) => {
    const near = guesses.split(', ').filter((guess) => isNearMiss(typed, guess));
    return near.length > 0 ? `\n(Did you mean ${near.join(' or ')}?)` : '';
  });
}
