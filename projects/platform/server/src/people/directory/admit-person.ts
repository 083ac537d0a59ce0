import { isOneLine, PEOPLE_LIMITS, splitName, toOneLine } from '#contracts/people';
import type { PersonName } from '#contracts/people';
import type { ServerContext } from '../../core/public-api.ts';
import { findAccount, insertAccount, nameOf, namingColumns, updatePerson } from './accounts.ts';
import type { Account } from './accounts.ts';
import { changePeople } from './administrators.ts';
import { changeRoles, sameRoles } from './role-changes.ts';

/** What an outside provider's verified token says of a person. */
export interface OutsideUser {
  readonly issuer: string;
  readonly subject: string;
  readonly subjectClaim: string | null;
  /** Used only if the account is new. */
  readonly startsDeactivated: boolean;
  readonly name: string | undefined;
  readonly email: string | undefined;
  readonly roles: readonly string[];
  /** Puts the token in order with the person's others, in epoch milliseconds, if it can. */
  readonly claimsAt: number | undefined;
  /** Tells the token from others with the same `claimsAt`. */
  readonly tokenDigest: string;
}

const PROVIDER = { name: 'Identity provider' };
const DIGESTS_KEPT = 50;

/**
 * The account of someone from an outside provider, made at first sight and kept in step after.
 * It is matched by issuer and subject alone: an email can be claimed by anyone, or passed on.
 * @param known The account as it was just read, which saves a write when nothing has changed.
 */
export async function admitPerson(
  context: ServerContext,
  user: OutsideUser,
  known: Account | undefined,
): Promise<Account> {
  const roles = storableRoles(user.roles, Object.keys(context.settings.permissions));
  const account =
    known && !isOutdated(known, user, roles)
      ? known
      : await changePeople(context, (locked) => insertOrUpdate(locked, user, roles));
  // An older token does not bring back a role that a newer one has been seen without.
  return { ...account, roles: account.roles.filter((role) => roles.includes(role)) };
}

/** How a token stands to the newest seen. Tokens of one second count in the order of first sight. */
function ageOf(user: OutsideUser, account: Account): 'older' | 'same' | 'newer' {
  const newest = account.claimsAt ?? 0;
  const { claimsAt = newest } = user;
  if (claimsAt !== newest) return claimsAt < newest ? 'older' : 'newer';
  const seen = digestsOf(account);
  if (!seen.includes(user.tokenDigest)) return 'newer';
  return seen.at(-1) === user.tokenDigest ? 'same' : 'older';
}

function digestsOf(account: Account): string[] {
  return account.tokenDigests?.split(' ') ?? [];
}

function isOutdated(account: Account, user: OutsideUser, roles: string[]): boolean {
  const age = ageOf(user, account);
  // A newer token is noted even if it changes nothing, or one from in between could pass for the newest.
  if (age !== 'same') return age === 'newer';
  const { name, email } = naming(user, account);
  const renamed = name.first !== account.firstName || name.last !== account.lastName;
  return renamed || email !== account.email || !sameRoles(roles, account.roles);
}

async function insertOrUpdate(
  locked: ServerContext,
  user: OutsideUser,
  roles: string[],
): Promise<Account> {
  const { db } = locked;
  const { issuer, subject, subjectClaim, tokenDigest } = user;
  const active = Number(!user.startsDeactivated);
  await insertAccount(db, { ...naming(user), issuer, subject, subjectClaim, active, roles });
  const account = await findAccount(locked, { issuer, subject });
  if (!account) throw new Error('A person who was just added is not there.');
  if (!isOutdated(account, user, roles)) return account;

  const { name, email } = naming(user, account);
  const claimsAt = user.claimsAt ?? account.claimsAt;
  const seen = claimsAt === account.claimsAt ? digestsOf(account) : [];
  const tokenDigests = [...new Set([...seen, tokenDigest])].slice(-DIGESTS_KEPT).join(' ');
  const columns = { ...namingColumns(name, email, issuer), claimsAt, tokenDigests };
  await updatePerson(db, account.id, columns);
  if (!sameRoles(roles, account.roles)) await changeRoles(db, account, roles, PROVIDER);
  return { ...account, ...columns, roles };
}

/** The name follows the provider until the profile is first saved here. */
function naming(user: OutsideUser, account?: Account): { name: PersonName; email: string } {
  const email = toOneLine(user.email ?? account?.email ?? '', PEOPLE_LIMITS.emailLength);
  const claimed = toOneLine(user.name ?? '', PEOPLE_LIMITS.nameLength);
  if (account && (account.version > 1 || claimed === '')) return { name: nameOf(account), email };
  const standIn = toOneLine(email || user.subject, PEOPLE_LIMITS.nameLength);
  return { name: splitName(claimed || standIn), email };
}

/** A token can list hundreds of groups. Those that grant something here are never the ones cut. */
function storableRoles(claimed: readonly string[], defined: readonly string[]): string[] {
  const fit = claimed.filter((role) => isOneLine(role) && role.length <= PEOPLE_LIMITS.roleLength);
  const granting = defined.filter((role) => fit.includes(role));
  return [...new Set([...granting, ...fit.sort()])].slice(0, PEOPLE_LIMITS.roles);
}
