import { emailKey } from '#contracts/people';
import { recordAudit } from '../../audit/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { DEMO_PASSWORD } from '../demo-people.ts';
import { actorOf, findAccount, updatePerson } from '../directory/accounts.ts';
import type { Account } from '../directory/accounts.ts';
import { fieldProblem } from '../directory/field-problem.ts';
import { changePeople } from '../directory/administrators.ts';
import { hashPassword } from './password-hash.ts';
import { cancelPasswordLink, linkHolder } from './password-links.ts';
import { endSignIns } from './sign-in-records.ts';
import { forgetGuesses } from './throttle.ts';

export const PASSWORD_LENGTH = { least: 12, most: 256 } as const;

/** Length is what makes a password strong, so there are no rules about digits or symbols. */
function passwordFault(password: string, email: string, demo: boolean): string | undefined {
  const characters = Array.from(password);
  const { least, most } = PASSWORD_LENGTH;
  if (characters.length < least) return `Use at least ${least} characters.`;
  if (characters.length > most) return `Use at most ${most} characters.`;
  const obvious =
    emailKey(password) === emailKey(email) ||
    new Set(characters).size < 4 ||
    (password === DEMO_PASSWORD && !demo);
  return obvious ? 'This is too easy to guess. Choose another.' : undefined;
}

/** @throws Problem 400 for the field `password`, when it is not fit to use. */
export function hashNewPassword(password: string, email: string, demo = false): Promise<string> {
  const fault = passwordFault(password, email, demo);
  return fault === undefined
    ? hashPassword(password)
    : Promise.reject(fieldProblem('password', fault));
}

/**
 * For someone who has just proved their current password.
 * @param keptSessionUid The sign-in that they are using, which alone goes on.
 */
export async function changePassword(
  context: ServerContext,
  account: Account,
  password: string,
  keptSessionUid: string | undefined,
): Promise<void> {
  const hash = await hashNewPassword(password, account.email, account.demo === 1);
  await changePeople(context, async (locked) => {
    const now = await findAccount(locked, { id: account.id });
    if (now?.passwordHash !== account.passwordHash) {
      throw new Problem(409, 'The password has just been changed somewhere else.');
    }
    await store(locked.db, account, hash, 'Changed their password.');
    await endSignIns(locked.db, account.id, keptSessionUid);
  });
}

/** Uses up a one-time link, and ends every sign-in of its holder. */
export async function setPasswordByLink(
  context: ServerContext,
  token: string,
  password: string,
): Promise<void> {
  const { email, demo } = await linkHolder(context, token);
  const hash = await hashNewPassword(password, email, demo === 1);
  await changePeople(context, async (locked) => {
    // Another request may have used the link while this one was hashing.
    const account = await linkHolder(locked, token);
    await store(locked.db, account, hash, 'Set their password with a one-time link.');
    await endSignIns(locked.db, account.id);
    await forgetGuesses(locked.db, account.email);
  });
}

async function store(
  trx: Database,
  account: Account,
  passwordHash: string,
  summary: string,
): Promise<void> {
  await updatePerson(trx, account.id, { passwordHash });
  await cancelPasswordLink(trx, account.id);
  await recordAudit(trx, { actor: actorOf(account), action: 'user.password-set', summary });
}
