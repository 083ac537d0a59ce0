import { isOneLine, PEOPLE_LIMITS, splitName, toOneLine } from '#contracts/people';
import type { PersonName } from '#contracts/people';
import type { ServerContext } from '../../core/public-api.ts';
import { findAccount, insertAccount, nameOf, namingColumns } from './accounts.ts';
import type { Account } from './accounts.ts';
import { changePeople } from './administrators.ts';
import { changeRoles, sameRoles } from './role-changes.ts';

/** What an outside provider's verified token says of a person. */
export interface Visitor {
  readonly issuer: string;
  readonly subject: string;
  readonly name: string | undefined;
  readonly email: string | undefined;
  readonly roles: readonly string[];
  /** When the provider said so, in epoch milliseconds. */
  readonly claimsAt: number;
}

const PROVIDER = { name: 'Identity provider' };

/**
 * The account of someone from an outside provider, made at first sight and kept in step after.
 * It is matched by issuer and subject alone: an email can be claimed by anyone, or passed on.
 * @param known The account as it was just read, which saves a write when nothing has changed.
 */
export async function admitPerson(
  context: ServerContext,
  visitor: Visitor,
  known: Account | undefined,
): Promise<Account> {
  const roles = storableRoles(visitor.roles, Object.keys(context.settings.permissions));
  const account =
    known && !isBehind(known, visitor, roles)
      ? known
      : await changePeople(context, (locked) => catchUp(locked, visitor, roles));
  // An older token does not bring back a role that a newer one has been seen without.
  return { ...account, roles: account.roles.filter((role) => roles.includes(role)) };
}

function isBehind(account: Account, visitor: Visitor, roles: string[]): boolean {
  if (visitor.claimsAt < (account.claimsAt ?? 0)) return false;
  const { name, email } = naming(visitor, account);
  const renamed = name.first !== account.firstName || name.last !== account.lastName;
  return renamed || email !== account.email || !sameRoles(roles, account.roles);
}

async function catchUp(locked: ServerContext, visitor: Visitor, roles: string[]): Promise<Account> {
  const { db } = locked;
  const { issuer, subject, claimsAt } = visitor;
  await insertAccount(db, { ...naming(visitor), issuer, subject, roles, claimsAt });
  const account = await findAccount(locked, { issuer, subject });
  if (!account) throw new Error('A person who was just added is not there.');
  if (!isBehind(account, visitor, roles)) return account;

  const { name, email } = naming(visitor, account);
  const columns = { ...namingColumns(name, email, issuer), claimsAt };
  await db.updateTable('people').set(columns).where('id', '=', account.id).execute();
  if (!sameRoles(roles, account.roles)) await changeRoles(db, account, roles, PROVIDER);
  return { ...account, ...columns, roles };
}

/** The name follows the provider until the profile is first saved here. */
function naming(visitor: Visitor, account?: Account): { name: PersonName; email: string } {
  const email = toOneLine(visitor.email ?? account?.email ?? '', PEOPLE_LIMITS.emailLength);
  const claimed = toOneLine(visitor.name ?? '', PEOPLE_LIMITS.nameLength);
  if (account && (account.version > 1 || claimed === '')) return { name: nameOf(account), email };
  const standIn = toOneLine(email || visitor.subject, PEOPLE_LIMITS.nameLength);
  return { name: splitName(claimed || standIn), email };
}

/** A token can list hundreds of groups. Those that grant something here are never the ones cut. */
function storableRoles(claimed: readonly string[], defined: readonly string[]): string[] {
  const fit = claimed.filter((role) => isOneLine(role) && role.length <= PEOPLE_LIMITS.roleLength);
  const granting = defined.filter((role) => fit.includes(role));
  return [...new Set([...granting, ...fit.sort()])].slice(0, PEOPLE_LIMITS.roles);
}
