import type * as z from 'zod/mini';
import { emailKey, personEditSchema } from '#contracts/people';
import type { PasswordLink } from '#contracts/people';
import type { ServerContext, ServerSettings } from '#server/core';
import { placeName } from '#server/database';
import {
  editPerson,
  findAccount,
  issuePasswordLink,
  nameOf,
  OPERATOR,
  resetFactors,
  setActive,
} from '#server/people';
import type { Account } from '#server/people';
import { withContext } from '../settings/public-api.ts';
import type { DataOptions } from '../settings/public-api.ts';
import { CommandError } from '../terminal/command-error.ts';
import { printResult } from '../terminal/print.ts';

export async function linkUser(email: string, options: DataOptions): Promise<void> {
  await withContext(options, async (context) => {
    const { id } = await accountOf(context, email);
    const link = await issuePasswordLink(context, id, OPERATOR);
    printResult(options, link, describeLink(link));
  });
}

export async function setUserRoles(
  email: string,
  wanted: string[],
  options: DataOptions & { readonly none?: boolean },
): Promise<void> {
  if ((wanted.length === 0) !== (options.none === true)) {
    throw new CommandError('usage', 'List the roles that they are to have, or else pass --none.');
  }
  await withContext(options, async (context) => {
    const account = await accountOf(context, email);
    const { id, version } = account;
    const edit = parseInput(personEditSchema, { name: nameOf(account), version, roles: wanted });
    const { displayName, roles } = await editPerson(context, id, edit, OPERATOR);
    const result = { id, roles, warnings: roleWarnings(roles, context.settings) };
    printResult(options, result, `${displayName} now has ${roles.join(', ') || 'no role'}.`);
  });
}

export function setUserActive(active: boolean) {
  return (email: string, options: DataOptions): Promise<void> =>
    withContext(options, async (context) => {
      const { id } = await accountOf(context, email);
      const { displayName } = await setActive(context, id, active, OPERATOR);
      const text = `${displayName} is ${active ? 'active' : 'deactivated'}.`;
      printResult(options, { id, active }, text);
    });
}

export function resetUserFactor(email: string, options: DataOptions): Promise<void> {
  return withContext(options, async (context) => {
    const { id } = await accountOf(context, email);
    const { displayName, hasSecondFactor } = await resetFactors(context, id, OPERATOR);
    const text = `${displayName} now has no second factor, and is signed out everywhere.`;
    printResult(options, { id, hasSecondFactor }, text);
  });
}

/** People from an outside provider may share an email, so an id is taken in its place. */
async function accountOf(context: ServerContext, email: string): Promise<Account> {
  const { db, settings } = context;
  const builtIn = settings.auth.provider === 'built-in';
  const found = await db
    .selectFrom('people')
    .select('id')
    .where((eb) => eb.or({ id: email, [builtIn ? 'signInKey' : 'emailKey']: emailKey(email) }))
    .execute();
  if (found.length > 1) {
    const ids = found.map(({ id }) => id).join(', ');
    throw new Error(`Several accounts have ${email}. Give one's id in its place: ${ids}.`);
  }
  const account = found[0] && (await findAccount(context, found[0]));
  if (!account) throw new Error(`No account in ${placeName(settings)} has ${email}.`);
  return account;
}

/** @throws CommandError that names each field at fault. */
export function parseInput<T>(schema: z.ZodMiniType<T>, input: unknown): T {
  const { data, error } = schema.safeParse(input);
  if (!error) return data;
  const faults = error.issues.map(({ path, message }) => `${String(path[0])}: ${message}`);
  throw new CommandError('usage', faults.join('\n'));
}

export function roleWarnings(roles: readonly string[], { permissions }: ServerSettings): string[] {
  const defined = Object.keys(permissions);
  const others =
    defined.length > 0 ? `whose roles are ${defined.join(', ')}` : 'which has no roles';
  return roles
    .filter((role) => !defined.includes(role))
    .map((role) => `"${role}" grants nothing at the API, ${others}.`);
}

export function describeLink({ url, expiresAt }: PasswordLink): string {
  return `This link sets the password. It works once, until ${expiresAt}:\n${url}`;
}
