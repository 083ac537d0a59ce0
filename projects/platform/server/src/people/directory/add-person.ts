import { fullName } from '#contracts/people';
import type { NewPerson, Person } from '#contracts/people';
import { recordAudit } from '../../audit/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { openVault } from '../encryption/vault.ts';
import { actorOf, insertAccount, updatePerson } from './accounts.ts';
import { sealDetails } from './details.ts';
import { emailTaken } from './field-problem.ts';
import { changePeople } from './administrators.ts';
import { savePicture } from './pictures.ts';
import { readPerson } from './read-people.ts';
import { checkMayAssign, requireStepUpForRoles } from './releasers.ts';
import type { Actor } from './releasers.ts';
import { describeRoles } from './role-changes.ts';

export interface Addition {
  /** Left out when people add themselves. */
  readonly actor?: Actor;
  readonly passwordHash?: string | undefined;
}

/** Adds an account at the built-in provider. */
export async function addPerson(
  context: ServerContext,
  input: NewPerson,
  { actor, passwordHash }: Addition,
): Promise<Person> {
  if (context.settings.auth.provider !== 'built-in') {
    const detail = 'People are added at your identity provider, and appear at their first sign-in.';
    throw new Problem(409, detail, { code: 'managed-by-provider' });
  }
  const vault = await openVault(context);
  const { name, email, roles, level } = input;
  checkMayAssign(actor, roles, context.settings);
  if (actor && roles.length > 0) requireStepUpForRoles(actor, roles, context.settings);
  const id = await changePeople(context, async ({ db }) => {
    const row = await insertAccount(db, { name, email, roles, level, passwordHash });
    if (!row) throw emailTaken();
    const pictureId = await savePicture(db, row, input.picture);
    const sealedDetails = await sealDetails(vault, row, input);
    await updatePerson(db, row.id, { pictureId, sealedDetails });
    await recordAudit(db, {
      actor: actor ?? actorOf(row),
      action: actor ? 'user.added' : 'user.signed-up',
      summary: actor
        ? `Added ${fullName(name)} (${email}) with ${describeRoles(roles)}.`
        : `Signed up as ${email}.`,
    });
    return row.id;
  });
  return readPerson(context, id);
}
