import { emailKey } from '#contracts/people';
import { deleteLapsed } from '../../database/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import { digestOf } from '../../core/public-api.ts';

const MINUTE = 60_000;

interface Limit {
  readonly who: string;
  readonly address: string;
  readonly most: number;
  readonly minutes: number;
}

/** The narrowest comes first, so that one address cannot use up an account's whole allowance. */
export function passwordLimits(email: string, ip: string): Limit[] {
  // People do type their password into the email field, so what was typed is not kept.
  const [who, address] = [digestOf(emailKey(email)), digestOf(ip)];
  return [
    { who, address, most: 10, minutes: 15 },
    { who: '', address, most: 100, minutes: 15 },
    { who, address: '', most: 50, minutes: 60 },
  ];
}

export async function forgetGuesses(trx: Database, email: string): Promise<void> {
  const who = digestOf(emailKey(email));
  // In the order in which a guess locks them: an address's count, then the account's.
  await trx.deleteFrom('attempts').where('who', '=', who).where('address', '<>', '').execute();
  await trx.deleteFrom('attempts').where('who', '=', who).where('address', '=', '').execute();
}

/**
 * Whoever guesses at an app's code knows the password, and may have many addresses. So the count is the
 * account's alone, and neither a right password nor a new one clears it.
 */
export function codeLimits(personId: string): Limit[] {
  return [
    { who: `codes:${personId}`, address: '', most: 5, minutes: 15 },
    { who: `codes-a-day:${personId}`, address: '', most: 20, minutes: 24 * 60 },
  ];
}

/**
 * A recovery code is too long to guess, so its count can be an address's. It then lets the owner in
 * while someone who knows the password keeps the app's codes stopped.
 */
export function recoveryLimits(personId: string, ip: string): Limit[] {
  return [{ who: recoveryOf(personId), address: digestOf(ip), most: 5, minutes: 15 }];
}

const recoveryOf = (personId: string): string => `recovery:${personId}`;

export async function forgetCodeGuesses(trx: Database, personId: string): Promise<void> {
  // One by one, in the order in which a guess locks them.
  for (const { who } of [...codeLimits(personId), { who: recoveryOf(personId) }]) {
    await trx.deleteFrom('attempts').where('who', '=', who).execute();
  }
}

/** @throws Problem 429 */
export function countSignUp(db: Database, ip: string): Promise<void> {
  return countAttempt(db, [{ who: 'sign-up', address: digestOf(ip), most: 10, minutes: 60 }]);
}

/** @throws Problem 429 */
export function countSignInStart(db: Database, ip: string): Promise<void> {
  return countAttempt(db, [
    { who: 'sign-in-start', address: digestOf(ip), most: 1000, minutes: 10 },
  ]);
}

/** Takes back a guess that proved right, and the earlier slips that the first limit has counted. */
export async function forgiveAttempt(db: Database, limits: readonly Limit[]): Promise<void> {
  for (const [index, { who, address }] of limits.entries()) {
    await db
      .updateTable('attempts')
      .set((eb) => ({ count: index === 0 ? 0 : eb('count', '-', 1) }))
      .where((eb) => eb.and({ who, address }))
      .execute();
  }
}

/**
 * Counts a guess before it is checked, so that guesses sent together cannot all slip through.
 * @throws Problem 429
 */
export async function countAttempt(db: Database, limits: readonly Limit[]): Promise<void> {
  const now = Date.now();
  await deleteLapsed(db, 'attempts', 'resetAt', now + 1);
  const blockedUntil = await db.transaction().execute(async (trx) => {
    for (const { who, address, most, minutes } of limits) {
      const tally = await trx
        .insertInto('attempts')
        .values({ who, address, count: 1, resetAt: now + minutes * MINUTE })
        .onConflict((clash) =>
          clash
            .columns(['who', 'address'])
            .doUpdateSet((eb) => ({ count: eb('attempts.count', '+', 1) })),
        )
        .returning(['count', 'resetAt'])
        .executeTakeFirstOrThrow();
      if (tally.count > most) return tally.resetAt;
    }
    return undefined;
  });
  if (blockedUntil === undefined) return;
  const wait = inWords(Math.ceil((blockedUntil - now) / MINUTE));
  throw new Problem(429, `Too many attempts. Try again in ${wait}.`, {
    retryAfter: Math.ceil((blockedUntil - now) / 1000),
  });
}

function inWords(minutes: number): string {
  if (minutes > 90) return `${Math.ceil(minutes / 60)} hours`;
  return minutes === 1 ? 'a minute' : `${minutes} minutes`;
}
