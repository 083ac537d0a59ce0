import { Command, InvalidArgumentError } from 'commander';
import * as z from 'zod/mini';
import { COMMAND_LINE } from '#server/audit';
import {
  createDeployToken,
  describeLimits,
  listDeployTokens,
  revokeDeployToken,
} from '#server/registry';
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
    .option('--frames-only', 'limit it to framed apps, which cannot act as the user')
    .option('--expires <when>', 'end it after a time such as 90d or 12h, or at a date', parseExpiry)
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
  options: DataOptions & { remote?: string; framesOnly?: boolean; expires?: string },
): Promise<void> {
  const { remote = null, framesOnly, expires: expiresAt = null } = options;
  const wanted = { name, remote, kind: framesOnly ? ('frame' as const) : null, expiresAt };
  const token = await withContext(options, ({ db }) => createDeployToken(db, COMMAND_LINE, wanted));
  // The token alone goes to standard output, so that a script can capture it.
  console.error(`This token can release ${describeLimits(wanted)}. It is not shown again.`);
  printResult(options, { ...wanted, token }, token);
}

async function listTokens(options: DataOptions): Promise<void> {
  const tokens = await withContext(options, ({ db }) => listDeployTokens(db));
  const rows = tokens.map((token) => [
    token.name,
    token.remote ?? '(all)',
    token.createdAt,
    token.revokedAt ?? '-',
    token.kind ?? '(all)',
    token.expiresAt ?? '-',
  ]);
  const text = table([['NAME', 'REMOTE', 'CREATED', 'REVOKED', 'KIND', 'EXPIRES'], ...rows]);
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

const UNIT_MS: Partial<Record<string, number>> = {
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};
/** A time of day needs its zone. A date alone is its first moment in UTC. */
const momentSchema = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

function parseExpiry(text: string): string {
  const [, count, unit = ''] = /^(\d{1,6})([smhd])$/.exec(text) ?? [];
  const time = momentSchema.safeParse(text).success
    ? Date.parse(text)
    : Date.now() + Number(count) * (UNIT_MS[unit] ?? NaN);
  if (time > Date.now()) return new Date(time).toISOString();
  throw new InvalidArgumentError(
    Number.isNaN(time)
      ? 'It must be like 90d, 12h, 30m, 2030-06-30 or 2030-06-30T18:00:00Z.'
      : 'It must be in the future.',
  );
}
