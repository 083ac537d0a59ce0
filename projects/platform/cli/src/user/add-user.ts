import { text as readAll } from 'node:stream/consumers';
import { newPersonSchema, splitName } from '#contracts/people';
import type { NewPerson } from '#contracts/people';
import {
  addPerson,
  BUILT_IN,
  countAdministrators,
  firstAdministratorRole,
  hashNewPassword,
  issuePasswordLink,
  OPERATOR,
} from '#server/people';
import { withContext } from '../settings/public-api.ts';
import type { DataOptions } from '../settings/public-api.ts';
import { CommandError } from '../terminal/command-error.ts';
import { printResult } from '../terminal/print.ts';
import { describeLink, parseInput, roleWarnings } from './change-user.ts';

interface AddOptions extends DataOptions {
  readonly name?: string;
  readonly role?: string[];
  readonly passwordStdin?: boolean;
}

export async function addUser(email: string, options: AddOptions): Promise<void> {
  const input: NewPerson = parseInput(newPersonSchema, {
    email,
    name: splitName(options.name ?? email.replace(/(?<=.)@.*/, '')),
    roles: options.role,
  });
  const passwordHash = options.passwordStdin ? await readPassword(input.email) : undefined;
  await withContext(options, async (context) => {
    const isFirst = !options.role && (await countAdministrators(context, BUILT_IN)) === 0;
    const role = isFirst ? firstAdministratorRole(context.settings) : undefined;
    const { id, displayName, roles } = await addPerson(
      context,
      role === undefined ? input : { ...input, roles: [role] },
      { actor: OPERATOR, passwordHash },
    );
    const link = passwordHash ? undefined : await issuePasswordLink(context, id, OPERATOR);
    const warnings = roleWarnings(roles, context.settings);
    const added = `Added ${displayName} (${input.email}) with ${roles.join(', ') || 'no role'}.`;
    const text = link ? `${added}\n${describeLink(link)}` : added;
    printResult(options, { id, email: input.email, roles, link, warnings }, text);
  });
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
