import type { PasswordLink } from '#contracts/people';
import { recordAudit } from '../../audit/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import { digestOf, randomSecret } from '../../core/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { actorOf, findAccount } from '../directory/accounts.ts';
import type { Account } from '../directory/accounts.ts';
import { changePeople } from '../directory/administrators.ts';
import { requireAccount } from '../directory/read-people.ts';
import {
  checkMayManage,
  grantsRelease,
  isReleaser,
  requireStepUpForRoles,
} from '../directory/releasers.ts';
import type { Actor } from '../directory/releasers.ts';
import { BUILT_IN } from '../tables.ts';

export const SET_PASSWORD_PATH = '/account/set-password';

/** A link that sets a person's password once. It replaces any earlier one, and is not stored. */
export function issuePasswordLink(
  context: ServerContext,
  personId: string,
  actor: Actor,
): Promise<PasswordLink> {
  return changePeople(context, async (locked) => {
    const { db, settings } = locked;
    const account = await requireAccount(locked, personId);
    checkMayManage(actor, account, settings);
    requireStepUpForRoles(actor, account.roles, settings);
    if (account.issuer !== BUILT_IN || settings.auth.provider !== 'built-in') {
      const detail = 'Passwords are set at your identity provider.';
      throw new Problem(409, detail, { code: 'managed-by-provider' });
    }
    if (!account.active) {
      throw new Problem(409, 'Activate this account first.', { code: 'deactivated' });
    }
    const token = randomSecret();
    const expiresAt = Date.now() + settings.lifetimes.passwordLink * 1000;
    await cancelPasswordLink(db, personId);
    await db
      .insertInto('passwordLinks')
      .values({
        personId,
        tokenHash: digestOf(token),
        expiresAt,
        byReleaser: Number(isReleaser(actor)),
      })
      .execute();
    const summary = `Issued a link to set the password of ${actorOf(account).name}.`;
    await recordAudit(db, { actor, action: 'user.link-issued', summary });
    return {
      url: `${settings.publicUrl}${SET_PASSWORD_PATH}?token=${token}`,
      expiresAt: new Date(expiresAt).toISOString(),
    };
  });
}

/**
 * Whose link this is. Looking does not use it up, since chat and mail apps open links to preview.
 * @throws Problem 410
 */
export async function linkHolder(context: ServerContext, token: string): Promise<Account> {
  const link = await context.db
    .selectFrom('passwordLinks')
    .select(['personId', 'byReleaser'])
    .where('tokenHash', '=', digestOf(token))
    .where('expiresAt', '>', Date.now())
    .executeTakeFirst();
  const account = link && (await findAccount(context, { id: link.personId }));
  // Whoever issued the link has seen it, and the account may have been promoted since.
  if (account && (link.byReleaser || !grantsRelease(account.roles, context.settings)))
    return account;
  throw new Problem(
    410,
    'This link has been used, or has expired. If you set your password with it, sign in. ' +
      `If not, ask ${context.settings.shell.brand.accessContact} for a new link.`,
  );
}

export async function cancelPasswordLink(trx: Database, personId: string): Promise<void> {
  await trx.deleteFrom('passwordLinks').where('personId', '=', personId).execute();
}
