import { emailKey, fullName } from '#contracts/people';
import type { Person, PersonEdit } from '#contracts/people';
import { recordAudit } from '../../audit/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { cancelPasswordLink } from '../credentials/password-links.ts';
import { openVault } from '../encryption/vault.ts';
import { BUILT_IN } from '../tables.ts';
import { actorOf, namingColumns, updatePerson } from './accounts.ts';
import type { Account } from './accounts.ts';
import { sealDetails } from './details.ts';
import { emailTaken, fieldProblem } from './field-problem.ts';
import { changePeople, keepOneAdministrator } from './administrators.ts';
import { savePicture } from './pictures.ts';
import { readPerson, requireAccount } from './read-people.ts';
import { checkMayAssign, checkMayManage, requireStepUpForRoles } from './releasers.ts';
import type { Actor } from './releasers.ts';
import { changeRoles, sameRoles } from './role-changes.ts';

/** Saves a profile, one's own or another's, unless it has been saved since it was read. */
export async function editPerson(
  context: ServerContext,
  id: string,
  edit: PersonEdit,
  actor: Actor,
): Promise<Person> {
  const vault = await openVault(context);
  const saved = await changePeople(context, async (locked) => {
    const { db } = locked;
    const account = await requireAccount(locked, id);
    // A token from before a promotion must still be able to save its holder's own profile.
    if (actor.id !== id) checkMayManage(actor, account, locked.settings);
    if (account.version !== edit.version) return false;

    const { name, email = account.email, roles = account.roles, level = account.level } = edit;
    if (email !== account.email) await changeEmail(locked, account, email, actor);
    if (!sameRoles(roles, account.roles)) {
      checkMayChange('roles', account, actor);
      checkMayAssign(actor, roles, locked.settings);
      await keepOneAdministrator(locked, account, roles);
      requireStepUpForRoles(actor, roles, locked.settings);
      await changeRoles(db, account, roles, actor);
    }
    await updatePerson(db, id, {
      ...namingColumns(name, email, account.issuer),
      level,
      pictureId: await savePicture(db, account, edit.picture),
      sealedDetails: await sealDetails(vault, account, edit),
      version: account.version + 1,
    });
    // Other records and this log show names, so a new one must be traceable to the old.
    if (fullName(name) !== actorOf(account).name) {
      const summary = `Renamed ${actorOf(account).name} to ${fullName(name)}.`;
      await recordAudit(db, { actor, action: 'user.renamed', summary });
    }
    return true;
  });

  const current = await readPerson(context, id);
  if (saved) return current;
  throw new Problem(409, 'Someone else changed this profile while you were editing it.', {
    code: 'conflict',
    current,
  });
}

async function changeEmail(
  { db }: ServerContext,
  account: Account,
  email: string,
  actor: Actor,
): Promise<void> {
  checkMayChange('email', account, actor);
  const holder = await db
    .selectFrom('people')
    .select('id')
    .where('signInKey', '=', emailKey(email))
    .executeTakeFirst();
  if (holder && holder.id !== account.id) throw emailTaken();
  // It may have gone to the address that was wrong.
  await cancelPasswordLink(db, account.id);
  const summary = `Changed the email of ${actorOf(account).name} from ${account.email} to ${email}.`;
  await recordAudit(db, { actor, action: 'user.email-changed', summary });
}

function checkMayChange(field: 'email' | 'roles', account: Account, actor: Actor): void {
  if (!actor.permissions.includes('users:write')) {
    const kind = { status: 403, code: 'managers-only' };
    throw fieldProblem(field, `Only someone who manages users can change the ${field}.`, kind);
  }
  if (account.issuer !== BUILT_IN) {
    const kind = { status: 409, code: 'managed-by-provider' };
    throw fieldProblem(field, `Change the ${field} at your identity provider.`, kind);
  }
}
