import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { startStoreServer } from '../../testing/store-server.ts';

export type TestShop = Awaited<ReturnType<typeof openTestShop>>;

export interface Item {
  id: string;
  price: number;
}

export function line(product: Item, quantity = 1000, more: object = {}) {
  return { productId: product.id, unitPrice: product.price, quantity, ...more };
}

export const percent = (value: number) => ({ kind: 'percent', value: value * 1000 });

/** An empty store with tax rates of 0, 10 and 20%, and a till open for the cashier. */
export async function openTestShop(settings: object = {}) {
  const server = await startStoreServer();
  const [manager, cashier] = [server.as('manager'), server.as('cashier')];
  const succeeded = ({ status, body }: Awaited<ReturnType<typeof manager.get>>) => {
    assert.ok(status < 300, JSON.stringify(body));
    return body;
  };
  const read = async (path: string) => succeeded(await manager.get(path));
  const configure = async (changes: object) =>
    succeeded(await manager.put('/store', { ...(await read('/store')), ...changes }));
  const openTill = async (client = cashier, openingFloat = 0) =>
    succeeded(await client.post('/tills', { id: randomUUID(), openingFloat }));

  await configure({
    taxRates: [0, 10, 20].map((rate) => ({
      id: `tax-${rate}`,
      name: `${rate}%`,
      rate: rate * 1000,
    })),
    defaultTaxRateId: 'tax-0',
    ...settings,
  });
  const till = await openTill();

  /** A sale at the cashier's till, paid exactly in cash unless `more` says otherwise. */
  const sale = (lines: object[], total: number, more: object = {}) => ({
    id: randomUUID(),
    tillId: till.id,
    lines,
    total,
    payments: [{ method: 'cash', amount: total }],
    ...more,
  });

  return {
    server,
    manager,
    cashier,
    till,
    read,
    configure,
    openTill,
    sale,
    sell: async (...args: Parameters<typeof sale>) =>
      succeeded(await cashier.post('/sales', sale(...args))),
    refund: (saleId: string, more: object = {}) =>
      manager.post(`/sales/${saleId}/refunds`, {
        id: randomUUID(),
        restock: false,
        method: 'cash',
        ...more,
      }),
    async audited(action: string) {
      const { items } = await read(`/audit?action=${action}`);
      return items.map(
        (event: { actorName: string; summary: string }) => `${event.actorName}: ${event.summary}`,
      );
    },
    stockOf: async (product: Item) => (await read(`/products/${product.id}`)).onHand,
    edit: async (product: Item, changes: object) =>
      succeeded(
        await manager.put(`/products/${product.id}`, {
          ...(await read(`/products/${product.id}`)),
          ...changes,
        }),
      ),

    /** A product with 100 in stock. */
    async product(price: number, more: object = {}) {
      const product = succeeded(
        await manager.post('/products', { sku: randomUUID(), name: 'Lemon', price, ...more }),
      );
      const lines = [{ productId: product.id, quantity: 100_000 }];
      succeeded(
        await manager.post('/stock/entries', { id: randomUUID(), kind: 'delivery', lines }),
      );
      return product;
    },
  };
}
