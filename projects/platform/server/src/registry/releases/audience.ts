import { emailKey } from '#contracts/people';
import type { Audience } from '#contracts/registry';
import { canaryAlias } from '#contracts/shell-config';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { ServerContext, ServerSettings } from '../../core/public-api.ts';

/** The roles that grant something, and those that the config maps a provider's groups to. */
export function definedRoles({ auth, permissions }: ServerSettings): string[] {
  const map = 'roles' in auth ? auth.roles?.map : undefined;
  return [...Object.keys(permissions), ...Object.values(map ?? {}).flat()];
}

/** Those, and any that an outside provider has been seen to give someone. */
export async function knownRoles({ db, settings }: ServerContext): Promise<string[]> {
  const held = await db.selectFrom('personRoles').select('role').distinct().execute();
  return [...definedRoles(settings), ...held.map(({ role }) => role)];
}

/** Swaps emails for subject identifiers, since a canary's audience goes into the public config. */
export async function withSubjectIds(db: Database, audience: Audience): Promise<Audience> {
  const { percent, roles, users } = audience;
  const ids = new Set<string>();
  for (const user of users ?? []) for (const id of await subjectsOf(db, user)) ids.add(id);
  return {
    ...(percent !== undefined && { percent }),
    ...(roles && { roles }),
    ...(users && { users: [...ids] }),
  };
}

/** An audience for the public config: each person by their present subject, and none by an email. */
export async function publicAudience(
  db: Database,
  audience: Audience,
  canaryUrl: string,
): Promise<Audience> {
  const { users } = audience;
  if (!users?.length) return audience;
  const people = await db
    .selectFrom('people')
    .select(['subject', 'formerSubject'])
    .where((where) => where('subject', 'in', users).or('formerSubject', 'in', users))
    .execute();
  const subjects = users.map((user) =>
    people.some(({ subject }) => subject === user)
      ? user
      : (people.find(({ formerSubject }) => formerSubject === user)?.subject ?? user),
  );
  return {
    ...audience,
    users: subjects.map((id) => (id.includes('@') ? canaryAlias(canaryUrl, id) : id)),
  };
}

async function subjectsOf(db: Database, user: string): Promise<string[]> {
  const people = await db
    .selectFrom('people')
    .select('subject')
    .where((where) => where('emailKey', '=', emailKey(user)).or('subject', '=', user))
    .execute();
  if (people.length > 0) return people.map(({ subject }) => subject);
  throw new Problem(
    422,
    `Nobody here has the email or identifier "${user}". With an outside identity provider, people are known from their first sign-in.`,
  );
}
