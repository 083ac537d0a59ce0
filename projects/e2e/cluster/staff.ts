import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { openContext } from '#server/app';
import { PLUGINS } from '../../plugins.ts';
import { insertAccount } from '#server/people';
import type { ServerContext } from '#server/core';
import { apiClient, signAccessToken } from '#server/testing';
import type { ApiResponse } from '#server/testing';
import { settingsFrom } from '../../platform/cli/src/settings/public-api.ts';

/** Works on a server's data from this process. */
export async function withData<T>(
  env: NodeJS.ProcessEnv,
  work: (context: ServerContext) => Promise<T>,
) {
  const context = await openContext(settingsFrom(env, { installed: PLUGINS }));
  return work(context).finally(() => context.db.destroy());
}

export function bodyOf({ status, body }: ApiResponse) {
  assert.ok(status < 300, JSON.stringify(body));
  return body;
}

/** A new manager and new cashiers, all signed in, and a till open for each cashier. */
export function hireStaff(env: NodeJS.ProcessEnv, url: string, cashiers = 8) {
  return withData(env, async (context) => {
    const hire = async (role: string) => {
      const id = randomUUID();
      const name = { first: 'Demo', middle: '', last: role };
      await insertAccount(context.db, { id, name, email: `${id}@example.com`, roles: [role] });
      const token = await signAccessToken(context, id);
      return apiClient(url, async () => token);
    };
    const tills = [];
    while (tills.length < cashiers) {
      const cashier = await hire('cashier');
      const till = bodyOf(await cashier.post('/tills', { id: randomUUID(), openingFloat: 0 }));
      tills.push({ cashier, tillId: till.id as string });
    }
    return { manager: await hire('manager'), tills };
  });
}

export type Staff = Awaited<ReturnType<typeof hireStaff>>;

/** One of each product, paid in cash. The products must be free of tax. */
export function saleOf(tillId: string, products: readonly { id: string; price: number }[]) {
  const total = products.reduce((sum, { price }) => sum + price, 0);
  return {
    id: randomUUID(),
    tillId,
    lines: products.map(({ id, price }) => ({ productId: id, quantity: 1000, unitPrice: price })),
    total,
    payments: [{ method: 'cash', amount: total }],
  };
}
