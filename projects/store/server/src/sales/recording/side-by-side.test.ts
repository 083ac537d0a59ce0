import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, it } from 'node:test';
import { TEST_POSTGRES, untilBlocked } from '#server/testing';
import { applyBatches, finishImport } from '../../catalog/change-catalog.ts';
import { discardUnaccepted, stage } from '../../catalog/import/staged-batches.ts';
import { lockCatalog } from '../../catalog/lock-catalog.ts';
import { recountStock } from '../../stock/public-api.ts';
import { line, openTestShop } from '../testing/test-shop.ts';

// SQLite has one writer at a time. These find their faults on PostgreSQL.

const shop = await openTestShop();
after(() => shop.server.close());
const { manager, server } = shop;
const { db } = server.context;

async function anotherTill() {
  const cashier = await server.addPerson('Another Cashier', ['cashier']);
  const { id: tillId } = await shop.openTill(cashier);
  const sell = (products) =>
    cashier.post(
      '/sales',
      shop.sale(
        products.map((product) => line(product)),
        products.length * 100,
        { tillId },
      ),
    );
  return { tillId, sell };
}

const statuses = (answers) => answers.map(({ status }) => status).sort();
const twice = (send) => Promise.all([send(0), send(1)]);

it('lets every kind of writer at the same products, with no deadlock and no figure astray', async () => {
  const category = (await manager.post('/categories', { name: 'Fruit' })).body;
  const products = [];
  for (let count = 0; count < 5; count++) {
    products.push(await shop.product(100, { cost: 33, categoryId: category.id }));
  }
  const tills = [await anotherTill(), await anotherTill(), await anotherTill()];
  const before = await shop.read('/sales');
  const rounds = 4;
  for (let round = 0; round < rounds; round++) {
    const order = (turn) => (turn % 2 ? products : products.toReversed());
    const sold = (await tills[0].sell(products)).body;
    const lines = order(round).map(({ id }) => ({ productId: id, quantity: 2000 }));
    const costs = order(round + 1).map(({ sku }) => `${sku},0.4${round},${round * 60}`);
    const answers = await Promise.all([
      ...tills.map(({ sell }, turn) => sell(order(turn))),
      shop.refund(sold.id, { restock: true, tillId: tills[1].tillId }),
      manager.post('/stock/entries', { id: randomUUID(), kind: 'delivery', lines }),
      manager.post('/products/import', `sku,cost,reorder level\n${costs.join('\n')}`),
    ]);
    const more = await Promise.all([
      manager.put(`/categories/${category.id}`, { name: `Fruit ${round}` }),
      ...tills.map(({ sell }, turn) => sell(order(turn))),
    ]);
    for (const { status, body } of [...answers, ...more]) assert.ok(status < 300, body.detail);
  }

  for (const product of products)
    assert.equal(await shop.stockOf(product), 100_000 - rounds * 4000);
  const { total, items } = await shop.read('/sales?pageSize=100');
  assert.deepEqual([total, items.length], Array(2).fill(before.total + rounds * 7));
  await manager.put(`/products/${products[0].id}/archived`, { archived: true });
  const kept = await shop.read('/stock/summary');
  await db.transaction().execute(recountStock);
  assert.deepEqual(kept, await shop.read('/stock/summary'));
  assert.partialDeepStrictEqual(kept, { value: 4 * 84 * 43, productCount: 4, lowCount: 4 });
});

it('gives an id to one of two refunds, and to one of two movements of cash', async () => {
  const lemon = await shop.product(100);
  const tills = [await anotherTill(), await anotherTill()];
  const sales = await twice((at) => tills[at].sell([lemon]));
  const id = randomUUID();
  const refunds = await twice((at) => shop.refund(sales[at].body.id, { id, tillId: null }));
  assert.deepEqual(statuses(refunds), [201, 409]);
  const cash = { id, direction: 'in', amount: 5, reason: 'Change' };
  const moves = await twice((at) =>
    manager.post(`/tills/${tills[at].tillId}/cash-movements`, cash),
  );
  assert.deepEqual(statuses(moves), [200, 409]);
});

it('takes a count or a PIN that is sent twice at once', async () => {
  const { tillId } = await anotherTill();
  const closings = await twice(() => manager.post(`/tills/${tillId}/closing`, { countedCash: 0 }));
  assert.deepEqual(statuses(closings), [200, 200]);
  const pins = await twice(() => manager.put('/approval-pin', { pin: '493817' }));
  assert.ok(pins.every(({ status }) => status < 300));
});

if (TEST_POSTGRES) {
  it('sells, and changes people, while the catalog and another till are locked', async () => {
    const lemon = await shop.product(100);
    const [held, free] = [await anotherTill(), await anotherTill()];
    const { waiting } = await db.transaction().execute(async (trx) => {
      await lockCatalog(trx);
      await trx
        .selectFrom('tills')
        .select('id')
        .where('id', '=', held.tillId)
        .forUpdate()
        .execute();
      const waiting = held.sell([lemon]);
      await untilBlocked(db, waiting);
      assert.equal((await free.sell([lemon])).status, 201);
      const person = { name: { first: 'New', middle: '', last: 'Hire' }, email: 'new@example.com' };
      assert.equal((await manager.post('/users', { ...person, roles: [] })).status, 201);
      return { waiting };
    });
    assert.equal((await waiting).status, 201);
  });

  it('keeps the currency when the first sale is made while a change of it waits', async (t) => {
    const shop = await openTestShop();
    t.after(() => shop.server.close());
    const { db } = shop.server.context;
    const lemon = await shop.product(100);
    const settings = { ...(await shop.read('/store')), currency: 'EUR' };
    const { saving } = await db.transaction().execute(async (trx) => {
      await lockCatalog(trx);
      const saving = shop.manager.put('/store', settings);
      await untilBlocked(db, saving);
      await shop.sell([line(lemon)], 100);
      await shop.cashier.post(`/tills/${shop.till.id}/closing`, { countedCash: 100 });
      return { saving };
    });
    assert.match((await saving).body.detail ?? 'Saved', /cannot change once sales are recorded/);
  });

  it('discards nothing of an import whose acceptance is still on its way to the disk', async () => {
    const { id: productId } = await shop.product(100);
    const cause = { kind: 'import', actor: { name: 'Clerk' }, reason: '' } as const;
    const batch = { products: [], stock: [{ productId, quantity: 1000 }], cause };
    await stage(db, 'slow', 0, [batch, batch, batch]);
    const { discarding } = await db.transaction().execute(async (trx) => {
      await applyBatches(trx, (await lockCatalog(trx)).revision, 'slow', 1);
      const discarding = discardUnaccepted(db, 'slow');
      await untilBlocked(db, discarding);
      return { discarding };
    });
    await discarding;
    await finishImport(db);
    assert.equal((await shop.read(`/products/${productId}`)).onHand, 103_000);
  });
}
