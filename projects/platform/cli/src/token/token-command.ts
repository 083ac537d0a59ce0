import { Command, InvalidArgumentError } from 'commander';
import { COMMAND_LINE } from '#server/audit';
import { createDeployToken, listDeployTokens, revokeDeployToken } from '#server/registry';
import { dataCommand, withContext } from '../settings/public-api.ts';
import type { DataOptions } from '../settings/public-api.ts';
import { parseRemoteName } from '../terminal/arguments.ts';
import { printResult, table } from '../terminal/print.ts';

/** These work on the server's data and have no API, so that no signed-in user can get a token. */
export function tokenCommand(): Command {
  const create = dataCommand('create')
    .description('make a deploy token, and print it this once')
    .argument('<name>', 'what the audit log calls it, such as orders-pipeline', parseTokenName)
    .option('--remote <name>', 'limit it to one remote', parseRemoteName)
    .action(createToken);
  const list = dataCommand('list').description('show the deploy tokens').action(listTokens);
  const revoke = dataCommand('revoke')
    .description('end a deploy token, at once')
    .argument('<name>', "the token's name", parseTokenName)
    .action(revokeToken);
  return new Command('token')
    .description("manage deploy tokens, on the server's own machine")
    .addCommand(create)
    .addCommand(list)
    .addCommand(revoke);
}

async function createToken(
  name: string,
  options: DataOptions & { remote?: string },
): Promise<void> {
  const remote = options.remote ?? null;
  const token = await withContext(options, ({ db }) =>
    createDeployToken(db, COMMAND_LINE, { name, remote }),
  );
  // The token alone goes to standard output, so that a script can capture it.
  console.error(`This token can release ${remote ?? 'every remote'}. It is not shown again.`);
  printResult(options, { name, remote, token }, token);
}

async function listTokens(options: DataOptions): Promise<void> {
  const tokens = await withContext(options, ({ db }) => listDeployTokens(db));
  const rows = tokens.map((token) => [
    token.name,
    token.remote ?? '(all)',
    token.createdAt,
    token.revokedAt ?? '-',
  ]);
  const text = table([['NAME', 'REMOTE', 'CREATED', 'REVOKED'], ...rows]);
  printResult(options, tokens, rows.length > 0 ? text : 'There is no deploy token.');
}

async function revokeToken(name: string, options: DataOptions): Promise<void> {
  await withContext(options, ({ db }) => revokeDeployToken(db, COMMAND_LINE, name));
  printResult(options, { name, revoked: true }, `The deploy token "${name}" is revoked.`);
}

function parseTokenName(text: string): string {
  // Commander would quote the argument in its error.
  if (text.startsWith('lmd_')) throw new Error("Give the token's name, not the token itself.");
  if (/^\w[\w.-]{0,49}$/.test(text)) return text;
  throw new InvalidArgumentError('It must be up to 50 letters, digits, dots and hyphens.');
}
