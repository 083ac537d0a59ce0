import type { ServerContext, ServerSettings } from '../core/public-api.ts';
import { hashPassword } from './credentials/password-hash.ts';
import { insertAccount } from './directory/accounts.ts';
import type { AccountSeed } from './directory/accounts.ts';

export const DEMO_PASSWORD = 'lemonmart-demo';

/** A slow hash would protect nothing of a password that is printed on the sign-in page. */
const DEMO_COST = { ln: 8, r: 8, p: 1 };

/** The demo account that holds no role. */
const NEW_HIRE = 'newhire';

export type DemoPerson = AccountSeed & { id: string };

/** The demo account of a role: `buyer@example.com`, named Demo Buyer. */
export function demoPerson(role: string): DemoPerson {
  return {
    id: `demo-${role}`,
    name: { first: 'Demo', middle: '', last: role.charAt(0).toUpperCase() + role.slice(1) },
    email: `${role}@example.com`,
    roles: role === NEW_HIRE ? [] : [role],
  };
}

/** One for each role whose name fits in an email, and one with no role. */
export function demoPeople({ permissions }: ServerSettings): DemoPerson[] {
  const roles = Object.keys(permissions).filter((role) => /^[a-z][\w-]{0,39}$/i.test(role));
  return [...new Set([...roles, NEW_HIRE])].map(demoPerson);
}

export async function seedDemoPeople({ db, settings }: ServerContext): Promise<void> {
  if (settings.auth.provider !== 'built-in') return;
  await db.transaction().execute(async (trx) => {
    for (const person of demoPeople(settings)) {
      const passwordHash = await hashPassword(DEMO_PASSWORD, DEMO_COST);
      await insertAccount(trx, { ...person, passwordHash, demo: 1 });
    }
  });
}
