import { randomUUID } from 'node:crypto';
import { permissionsFor } from '#contracts/access';
import { emailKey, fullName } from '#contracts/people';
import type { PersonName } from '#contracts/people';
import { searchKey } from '../../audit/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { Caller } from '../../http/public-api.ts';
import type { ServerContext, ServerSettings } from '../../core/public-api.ts';
import { BUILT_IN } from '../tables.ts';
import type { PersonRow } from '../tables.ts';

/** A person's row with their roles, which are sorted. */
export interface Account extends PersonRow {
  roles: string[];
}

type Lookup = Pick<PersonRow, 'id'> | { signInKey: string } | Pick<PersonRow, 'issuer' | 'subject'>;

/** Demo accounts, whose password is public, do not exist for a server that is not a demo. */
export async function findAccount(
  { db, settings }: ServerContext,
  lookup: Lookup,
): Promise<Account | undefined> {
  const rows = await db
    .selectFrom('people')
    .leftJoin('personRoles', 'personRoles.personId', 'people.id')
    .selectAll('people')
    .select('role')
    .where((eb) => eb.and(lookup))
    .where('demo', '<=', Number(settings.demo))
    .execute();
  return rows[0] && { ...rows[0], roles: rows.flatMap(({ role }) => role ?? []).sort() };
}

export function nameOf(row: PersonRow): PersonName {
  return { first: row.firstName, middle: row.middleInitial, last: row.lastName };
}

/** The person as the audit log names them. */
export function actorOf(row: PersonRow): { id: string; name: string } {
  return { id: row.id, name: fullName(nameOf(row)) };
}

/** @throws Problem 401 for a person who is deactivated. */
export function callerFor(account: Account, settings: ServerSettings): Caller {
  if (!account.active) {
    const detail = `Your account is deactivated. Ask ${settings.shell.brand.accessContact}.`;
    throw new Problem(401, detail, { code: 'deactivated' });
  }
  const permissions = permissionsFor(account.roles, settings.permissions);
  return { kind: 'person', ...actorOf(account), permissions };
}

type NamingColumns = Pick<
  PersonRow,
  'firstName' | 'middleInitial' | 'lastName' | 'email' | 'emailKey' | 'signInKey' | 'searchKey'
>;

/** Every column that follows from a name and an email. */
export function namingColumns(name: PersonName, email: string, issuer: string): NamingColumns {
  return {
    firstName: name.first,
    middleInitial: name.middle,
    lastName: name.last,
    email,
    emailKey: emailKey(email),
    signInKey: issuer === BUILT_IN ? emailKey(email) : null,
    searchKey: searchKey(`${name.first} ${name.last} ${email}`),
  };
}

export interface AccountSeed extends Partial<PersonRow> {
  name: PersonName;
  email: string;
  roles: readonly string[];
}

/** Resolves to undefined, and adds nothing, when the id, email or identity is taken. */
export async function insertAccount(
  trx: Database,
  { name, email, roles, id = randomUUID(), issuer = BUILT_IN, ...columns }: AccountSeed,
): Promise<PersonRow | undefined> {
  const row = await trx
    .insertInto('people')
    .values({
      id,
      issuer,
      subject: id,
      active: 1,
      demo: 0,
      version: 1,
      createdAt: new Date().toISOString(),
      ...namingColumns(name, email, issuer),
      ...columns,
    })
    .onConflict((clash) => clash.doNothing())
    .returningAll()
    .executeTakeFirst();
  if (row) await replaceRoles(trx, id, roles);
  return row;
}

export async function updatePerson(
  db: Database,
  id: string,
  columns: Partial<PersonRow>,
): Promise<void> {
  await db.updateTable('people').set(columns).where('id', '=', id).execute();
}

export async function replaceRoles(
  trx: Database,
  personId: string,
  roles: readonly string[],
): Promise<void> {
  await trx.deleteFrom('personRoles').where('personId', '=', personId).execute();
  if (roles.length === 0) return;
  const rows = [...new Set(roles)].map((role) => ({ personId, role }));
  await trx.insertInto('personRoles').values(rows).execute();
}
