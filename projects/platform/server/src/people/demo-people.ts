import type { ServerContext } from '../core/public-api.ts';
import { hashPassword } from './credentials/password-hash.ts';
import { insertAccount } from './directory/accounts.ts';
import type { AccountSeed } from './directory/accounts.ts';

export const DEMO_PASSWORD = 'lemonmart-demo';

/** A slow hash would protect nothing of a password that is printed on the sign-in page. */
const DEMO_COST = { ln: 8, r: 8, p: 1 };

function demoPerson(key: string, last: string, roles: string[]): AccountSeed & { id: string } {
  const name = { first: 'Demo', middle: '', last };
  return { id: `demo-${key}`, name, email: `${key}@example.com`, roles };
}

export const DEMO_PEOPLE = {
  manager: demoPerson('manager', 'Manager', ['manager']),
  clerk: demoPerson('clerk', 'Clerk', ['clerk']),
  cashier: demoPerson('cashier', 'Cashier', ['cashier']),
  newhire: demoPerson('newhire', 'Newhire', []),
};

export async function seedDemoPeople({ db, settings }: ServerContext): Promise<void> {
  if (settings.auth.provider !== 'built-in') return;
  await db.transaction().execute(async (trx) => {
    for (const person of Object.values(DEMO_PEOPLE)) {
      const passwordHash = await hashPassword(DEMO_PASSWORD, DEMO_COST);
      await insertAccount(trx, { ...person, passwordHash, demo: 1 });
    }
  });
}
