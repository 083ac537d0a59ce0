import { emailKey } from '#contracts/people';
import { recordAudit } from '../../audit/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { actorOf, findAccount } from '../directory/accounts.ts';
import type { Account } from '../directory/accounts.ts';
import type { PersonRow } from '../tables.ts';
import { passwordMatches } from './password-hash.ts';
import { countAttempt, forgiveAttempt, passwordLimits } from './throttle.ts';

export interface Guess {
  readonly email: string;
  readonly password: string;
  readonly ip: string;
}

/**
 * The account that an email and a password open. An unknown email and a wrong password get the
 * same refusal.
 * @throws Problem
 */
export async function checkPassword(
  context: ServerContext,
  { email, password, ip }: Guess,
): Promise<Account> {
  const { db } = context;
  await countAttempt(db, passwordLimits(email, ip));
  const account = await findAccount(context, { signInKey: emailKey(email) });
  const matches = await passwordMatches(password, account?.passwordHash ?? null);
  if (!account || !matches) {
    // Recorded for an unknown email too, or the time of the write would give accounts away.
    await recordAudit(db, {
      actor: { name: 'Not signed in' },
      action: 'user.sign-in-failed',
      summary: account
        ? `A wrong password was given for ${account.email}, from ${ip}.`
        : `An email that has no account was given, from ${ip}.`,
    });
    throw new Problem(400, 'The email or the password is not right.');
  }
  await db.transaction().execute((trx) => forgiveAttempt(trx, passwordLimits(email, ip)));
  if (!account.active) {
    const { accessContact } = context.settings.shell.brand;
    throw new Problem(403, `This account is deactivated. Ask ${accessContact}.`);
  }
  return account;
}

/** Notes a sign-in on the person and in the audit log, unless it has been noted already. */
export async function recordSignIn(db: Database, person: PersonRow, at: Date): Promise<void> {
  const lastSignInAt = at.toISOString();
  await db.transaction().execute(async (trx) => {
    const noted = await trx
      .updateTable('people')
      .set({ lastSignInAt })
      .where('id', '=', person.id)
      .where((eb) => eb('lastSignInAt', 'is', null).or('lastSignInAt', '<', lastSignInAt))
      .returning('id')
      .executeTakeFirst();
    if (!noted) return;
    await recordAudit(trx, {
      actor: actorOf(person),
      action: 'user.signed-in',
      summary: 'Signed in.',
    });
  });
}
