import type { PluginPeople, ServerContext } from '../core/public-api.ts';
import { hashPassword, passwordMatches } from './credentials/password-hash.ts';
import { countAttempt, forgiveAttempt, passwordLimits } from './credentials/throttle.ts';
import { callerFor, findAccount } from './directory/accounts.ts';

export function pluginPeople(context: ServerContext): PluginPeople {
  const { db, settings } = context;
  return {
    async find(id) {
      const account = await findAccount(context, { id });
      return account?.active ? callerFor(account, settings) : undefined;
    },
    hashSecret: (secret) => hashPassword(secret),
    async checkSecret({ ownerId, guesserId, secret, hash }) {
      // Counted apart from the owner's password, so that neither locks the other.
      const limits = passwordLimits(`secret of ${ownerId}`, guesserId);
      await countAttempt(db, limits);
      if (!(await passwordMatches(secret, hash))) return false;
      await db.transaction().execute((trx) => forgiveAttempt(trx, limits));
      return true;
    },
  };
}
