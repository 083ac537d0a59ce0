// The `lemonmart` of the package @lemonmart/cli. All that it imports must run on Node 20.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from '#server/core';
import { PACKAGE_ROOT } from './package-root.ts';
import { remoteCommand } from './remote/remote-command.ts';
import { CommandError } from './terminal/command-error.ts';
import { emptyProgram, runCommandLine } from './terminal/command-line.ts';
import { endWhenPipeCloses } from './terminal/print.ts';

/** What the server's package has. Of a plug-in there is only the data, for `remote check`. */
export interface ServerFacts {
  readonly commands: readonly string[];
  readonly plugins: readonly Plugin[];
}

const load = createRequire(import.meta.url);
const args = process.argv.slice(2);
// With both packages installed, the package manager gives the name `lemonmart` to either.
const server = args[0] === 'remote' ? undefined : installedServer();

if (server) {
  await import(pathToFileURL(server).href);
} else {
  const { commands, plugins } = load(join(PACKAGE_ROOT, 'dist/cli/server.json')) as ServerFacts;
  const program = emptyProgram('Makes remotes, and releases them to a LemonMart server.', plugins);
  for (const name of commands) {
    const advice = `"lemonmart ${name}" is in the server's package, "lemonmart", and this is @lemonmart/cli, which has only "lemonmart remote". Run it on the server's machine, or install the server's tarball, which "npm pack" makes in a clone of LemonMart.`;
    program
      .command(name, { hidden: true })
      .description(advice)
      .allowUnknownOption()
      .allowExcessArguments()
      .action(() => Promise.reject(new CommandError('usage', advice)));
  }
  endWhenPipeCloses();
  process.exitCode = await runCommandLine(program.addCommand(remoteCommand()), args);
}

function installedServer(): string | undefined {
  try {
    const file = load.resolve('lemonmart/package.json', { paths: [process.cwd(), PACKAGE_ROOT] });
    return join(dirname(file), (load(file) as { bin: { lemonmart: string } }).bin.lemonmart);
  } catch {
    return undefined;
  }
}
