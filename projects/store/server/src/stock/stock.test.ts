import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, it } from 'node:test';
import * as fc from 'fast-check';
import { importProducts } from '../catalog/public-api.ts';
import { startStoreServer } from '../testing/store-server.ts';
import { appendMovements } from './public-api.ts';

const server = await startStoreServer();
after(() => server.close());
const clerk = server.as('clerk');
const { db } = server.context;

const create = async (fields = {}) =>
  (await clerk.post('/products', { sku: randomUUID(), name: 'Tea', price: 100, ...fields })).body;
const send = (kind, lines, rest = {}) =>
  clerk.post('/stock/entries', { id: randomUUID(), kind, lines, ...rest });
const enter = (kind, { id }, quantity, rest) => send(kind, [{ productId: id, quantity }], rest);
const onHand = async ({ id }) => (await clerk.get(`/products/${id}`)).body.onHand;
const ledger = async ({ id }, paging = 'pageSize=200') =>
  (await clerk.get(`/stock/movements?productId=${id}&${paging}`)).body.items;
const sell = ({ id }, ...quantities) =>
  db.transaction().execute((trx) =>
    appendMovements(
      trx,
      quantities.map((quantity) => ({ productId: id, quantity: -quantity })),
      { kind: 'sale', actor: { name: 'Till' }, reason: '' },
    ),
  );

it('values the stock at cost, and counts what is low, out and without a cost', async () => {
  await enter('delivery', await create({ cost: 120 }), 10_000);
  await enter('delivery', await create({ cost: 999, soldBy: 'weight', reorderLevel: 1500 }), 1500);
  await enter('delivery', await create(), 3000);
  await sell(await create({ cost: 500 }), 2000);

  const { recent, ...figures } = (await clerk.get('/stock/summary')).body;
  assert.deepEqual(figures, {
    value: 1200 + 1499,
    productCount: 4,
    uncostedCount: 1,
    lowCount: 1,
    outCount: 1,
  });
  assert.deepEqual(recent.map(({ quantity }) => quantity).sort(), [-2000, 10_000, 1500, 3000]);
});

it('records who, when and why for a delivery, an adjustment and a count', async () => {
  const tea = await create();
  const start = new Date().toISOString();
  await enter('delivery', tea, 12_000, { reason: 'Note 88' });
  await enter('adjustment', tea, -2000, { reason: 'Damaged' });
  await enter('count', tea, 9000);

  const movements = await ledger(tea);
  assert.deepEqual(
    movements.map(({ kind, quantity, balance, reason, actorName }) => [
      kind,
      quantity,
      balance,
      reason,
      actorName,
    ]),
    [
      ['count', -1000, 9000, '', 'Demo Clerk'],
      ['adjustment', -2000, 10_000, 'Damaged', 'Demo Clerk'],
      ['delivery', 12_000, 12_000, 'Note 88', 'Demo Clerk'],
    ],
  );
  assert.ok(movements.every(({ at }) => at >= start));
  assert.deepEqual(await ledger(tea, 'pageSize=2&page=2'), movements.slice(2));
});

it('keeps a sale that is made between counting the shelf and saving the count', async () => {
  const tea = await create();
  await enter('delivery', tea, 10_000);
  await sell(tea, 1000);
  await send('count', [{ productId: tea.id, quantity: 8000, expected: 10_000 }]);
  assert.equal(await onHand(tea), 7000);
});

it('corrects the stock once when two people count the same shelf', async () => {
  const tea = await create();
  await enter('delivery', tea, 10_000);
  const line = { productId: tea.id, quantity: 8000, expected: 10_000 };
  await Promise.all([send('count', [line]), send('count', [line])]);
  assert.equal(await onHand(tea), 8000);
});

for (const [sender, timed] of [
  ['with the time of counting', true],
  ['with only the stock that was shown', false],
]) {
  it(`keeps the sales between two saves of one shelf's count, ${sender}`, async (t) => {
    const tea = await create();
    await enter('delivery', tea, 20_000);
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 1000 });
    const countedAt = timed ? new Date().toISOString() : undefined;
    const line = { productId: tea.id, quantity: 17_000, expected: 20_000, countedAt };
    for (const step of [() => send('count', [line]), () => sell(tea, 5000)]) {
      t.mock.timers.tick(1000);
      await step();
    }
    await send('count', [line]);
    assert.equal(await onHand(tea), 12_000);
  });
}

it('lets the later count stand whichever is saved last, unless it is the one corrected', async () => {
  const [tea, id] = [await create(), randomUUID()];
  const line = (quantity, secondsAgo) => ({
    productId: tea.id,
    quantity,
    countedAt: new Date(Date.now() - secondsAgo * 1000).toISOString(),
  });
  await send('count', [line(15_000, 10)], { id });
  assert.deepEqual((await send('count', [line(17_000, 20)])).body.superseded, [tea.id]);
  assert.equal(await onHand(tea), 15_000);
  await send('count', [line(16_000, 12)], { corrects: id });
  assert.equal(await onHand(tea), 16_000);
});

it('takes no delivery of an archived product, but lets its stock be written off', async () => {
  const [tea, id] = [await create(), randomUUID()];
  await enter('delivery', tea, 3000, { id });
  await clerk.put(`/products/${tea.id}/archived`, { archived: true });
  assert.match((await enter('delivery', tea, 1000)).body.detail, /^Tea is archived/);
  assert.equal((await enter('delivery', tea, 3000, { id })).status, 200);
  await enter('adjustment', tea, -3000, { reason: 'Expired' });
  assert.equal(await onHand(tea), 0);
});

it('says what was saved under an id, for an entry of version 0.1.0 too', async () => {
  const [tea, id] = [await create(), randomUUID()];
  await enter('delivery', tea, 5000, { id });
  const saved = [{ productId: tea.id, name: 'Tea', soldBy: 'piece', quantity: 5000 }];
  assert.deepEqual((await enter('delivery', await create(), 1000, { id })).body.saved, saved);
  await db.updateTable('stockEntries').set({ lines: null }).execute();
  assert.deepEqual((await enter('delivery', tea, 6000, { id })).body.saved, saved);
});

it('records an entry once however often it is sent, and refuses its id with other lines', async () => {
  const [tea, id] = [await create(), randomUUID()];
  const replies = await Promise.all([1, 2, 3].map(() => enter('delivery', tea, 5000, { id })));
  assert.deepEqual(replies.map(({ status }) => status).sort(), [200, 200, 201]);
  assert.equal((await enter('delivery', tea, 6000, { id })).body.code, 'id-reused');
  assert.equal(await onHand(tea), 5000);
});

it('refuses a whole entry for one bad line, and names it', async () => {
  const [tea, jam] = [await create(), await create()];
  const refusals = [
    ['delivery', { productId: jam.id, quantity: 1500 }, 'lines.1.quantity'],
    ['delivery', { productId: jam.id, quantity: -1000 }, 'lines.1.quantity'],
    ['count', { productId: jam.id, quantity: -1000 }, 'lines.1.quantity'],
    ['delivery', { productId: 'gone', quantity: 1000 }, 'lines.1.productId'],
    ['count', { productId: tea.id, quantity: 1000 }, 'lines.1.productId'],
    ['adjustment', { productId: jam.id, quantity: 1000 }, 'reason'],
  ];
  for (const [kind, line, field] of refusals) {
    const { status, body } = await send(kind, [{ productId: tea.id, quantity: 1000 }, line]);
    assert.deepEqual([status, body.errors[0].field], [400, field]);
  }
  assert.deepEqual(await ledger(tea), []);
});

it('does not let an edit of the product undo a movement, or conflict with one', async () => {
  const tea = await create();
  await enter('delivery', tea, 4000);
  assert.equal((await clerk.put(`/products/${tea.id}`, { ...tea, price: 1 })).body.onHand, 4000);
});

it('keeps stock equal to the sum of its ledger, whatever happens at once', async () => {
  const acts = {
    delivery: (product, quantity) => enter('delivery', product, quantity),
    loss: (product, quantity) => enter('adjustment', product, -quantity, { reason: 'Lost' }),
    count: (product, quantity) => enter('count', product, quantity),
    sale: (product, quantity) => sell(product, quantity, 1),
    refund: (product, quantity) => sell(product, -quantity),
    import: ({ sku }, quantity) =>
      importProducts(db, Buffer.from(`sku,name,price,stock\n${sku},Tea,1.00,${quantity / 1000}`), {
        actor: { name: 'Test' },
      }),
  };
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(acts)),
    fc.nat(1),
    fc.integer({ min: 1, max: 50_000 }),
  );

  await fc.assert(
    fc.property(fc.array(step, { minLength: 5, maxLength: 20 }), async (steps) => {
      const products = [await create({ soldBy: 'weight' }), await create({ soldBy: 'weight' })];
      await Promise.all(steps.map(([act, at, quantity]) => acts[act](products[at], quantity)));

      for (const [at, product] of products.entries()) {
        const movements = (await ledger(product)).reverse();
        assert.ok(
          movements.length >=
            steps.filter(([act, which]) => which === at && act !== 'import').length,
        );
        let sum = 0;
        for (const { quantity, balance } of movements) assert.equal(balance, (sum += quantity));
        assert.equal(await onHand(product), sum);
      }
    }),
    { seed: 20, numRuns: 20 },
  );
});
