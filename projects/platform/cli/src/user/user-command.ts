import { text as readAll } from 'node:stream/consumers';
import { Command } from 'commander';
import { emailKey, newPersonSchema, splitName } from '#contracts/people';
import type { NewPerson, PasswordLink } from '#contracts/people';
import { COMMAND_LINE } from '#server/audit';
import { placeName } from '#server/database';
import {
  addPerson,
  administratorRoles,
  BUILT_IN,
  countAdministrators,
  findAccount,
  hashNewPassword,
  issuePasswordLink,
} from '#server/people';
import { dataCommand, withContext } from '../settings/public-api.ts';
import type { SettingsFlags } from '../settings/public-api.ts';
import { parseList } from '../terminal/arguments.ts';
import { CommandError } from '../terminal/command-error.ts';
import { printResult } from '../terminal/print.ts';
import type { JsonOption } from '../terminal/print.ts';

type UserOptions = JsonOption & SettingsFlags;

interface AddOptions extends UserOptions {
  readonly name?: string;
  readonly role?: string[];
  readonly passwordStdin?: boolean;
}

/** No option takes a password: arguments show in the process list and the shell's history. */
export function userCommand(): Command {
  const add = accountCommand('add')
    .description('add a person, and print a one-time link that sets their password')
    .option('--name <name>', 'their full name (default: the email, up to the @)')
    .option(
      '--role <roles>',
      "with commas (default: an administrator's, if there is none yet)",
      parseList,
    )
    .option('--password-stdin', 'read the password from standard input, and print no link')
    .action(addUser);
  const link = accountCommand('link')
    .description('print a new one-time link, for someone who is locked out')
    .action(linkUser);
  return new Command('user')
    .description("manage the built-in provider's accounts, on the server's own machine")
    .addCommand(add)
    .addCommand(link);
}

function accountCommand(name: string): Command {
  return dataCommand(name)
    .argument('<email>', 'what they sign in with')
    .option('--public-url <origin>', 'where the link leads (default: $LEMONMART_PUBLIC_URL)');
}

async function addUser(email: string, options: AddOptions): Promise<void> {
  const input = personFrom(email, options);
  const passwordHash = options.passwordStdin ? await readPassword(input.email) : undefined;
  await withContext(options, async (context) => {
    const first = !options.role && (await countAdministrators(context, BUILT_IN)) === 0;
    const { id, displayName, roles } = await addPerson(
      context,
      first ? { ...input, roles: administratorRoles(context.settings).slice(0, 1) } : input,
      { actor: COMMAND_LINE, passwordHash },
    );
    const link = passwordHash ? undefined : await issuePasswordLink(context, id, COMMAND_LINE);
    const defined = Object.keys(context.settings.permissions);
    const warnings = roles
      .filter((role) => !defined.includes(role))
      .map((role) => `"${role}" grants nothing at the API, whose roles are ${defined.join(', ')}.`);
    const added = `Added ${displayName} (${input.email}) with ${roles.join(', ') || 'no role'}.`;
    const text = link ? `${added}\n${describeLink(link)}` : added;
    printResult(options, { id, email: input.email, roles, link, warnings }, text);
  });
}

async function linkUser(email: string, options: UserOptions): Promise<void> {
  await withContext(options, async (context) => {
    const account = await findAccount(context, { signInKey: emailKey(email) });
    if (!account) throw new Error(`No account in ${placeName(context.settings)} has ${email}.`);
    const link = await issuePasswordLink(context, account.id, COMMAND_LINE);
    printResult(options, link, describeLink(link));
  });
}

function personFrom(email: string, { name, role }: AddOptions): NewPerson {
  const { data, error } = newPersonSchema.safeParse({
    email,
    name: splitName(name ?? email.replace(/(?<=.)@.*/, '')),
    roles: role,
  });
  if (data) return data;
  const faults = error.issues.map(({ path, message }) => `${String(path[0])}: ${message}`);
  throw new CommandError('usage', faults.join('\n'));
}

async function readPassword(email: string): Promise<string> {
  if (process.stdin.isTTY) {
    throw new CommandError('usage', 'Pipe the password in, or leave --password-stdin out.');
  }
  const password = (await readAll(process.stdin)).replace(/^\uFEFF|\r?\n$/g, '');
  return hashNewPassword(password, email).catch((error: unknown) => {
    throw new Error(`The password was refused. ${(error as Error).message}`, { cause: error });
  });
}

function describeLink({ url, expiresAt }: PasswordLink): string {
  return `This link sets the password. It works once, until ${expiresAt}:\n${url}`;
}
