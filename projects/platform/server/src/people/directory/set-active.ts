import type { Person } from '#contracts/people';
import { recordAudit } from '../../audit/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { cancelPasswordLink } from '../credentials/password-links.ts';
import { endSignIns } from '../credentials/sign-in-records.ts';
import { actorOf, updatePerson } from './accounts.ts';
import { changePeople, keepOneAdministrator } from './administrators.ts';
import { readPerson, requireAccount } from './read-people.ts';
import { checkMayManage, requireStepUpForRoles } from './releasers.ts';
import type { Actor } from './releasers.ts';

/** People are deactivated and never deleted, since other records and the audit log name them. */
export async function setActive(
  context: ServerContext,
  id: string,
  active: boolean,
  actor: Actor,
): Promise<Person> {
  await changePeople(context, async (locked) => {
    const { db } = locked;
    const account = await requireAccount(locked, id);
    checkMayManage(actor, account, locked.settings);
    if (account.active === Number(active)) return;
    // Shutting someone out must stay quick.
    if (active) requireStepUpForRoles(actor, account.roles, locked.settings);
    else {
      await keepOneAdministrator(locked, account, []);
      await endSignIns(db, id);
      await cancelPasswordLink(db, id);
    }
    await updatePerson(db, id, { active: Number(active) });
    await recordAudit(db, {
      actor,
      action: active ? 'user.activated' : 'user.deactivated',
      summary: `${active ? 'Activated' : 'Deactivated'} ${actorOf(account).name}.`,
    });
  });
  return readPerson(context, id);
}
