import assert from 'node:assert/strict';
import { it } from 'node:test';
import { line, openTestShop } from '../testing/test-shop.ts';

async function shopAt(t, now) {
  t.mock.timers.enable({ apis: ['Date'], now: Date.parse(now) });
  const shop = await openTestShop({ timeZone: 'UTC' });
  t.after(() => shop.server.close());
  const ranking = async (from, to) =>
    (await shop.read(`/reports/sales?from=${from}&to=${to}`)).topProducts.map(
      ({ name, quantity, sales }) => `${quantity / 1000} ${name} for ${sales}`,
    );
  return { ...shop, ranking };
}

it('keeps a day that it has read right under a late sale, a refund and a new time zone', async (t) => {
  const shop = await shopAt(t, '2026-03-01T23:50:00Z');
  const lemon = await shop.product(100, { name: 'Lemon' });
  const lime = await shop.product(60, { name: 'Lime' });
  const first = await shop.sell([line(lemon)], 100);
  t.mock.timers.tick(20 * 60_000);
  await shop.sell([line(lime)], 60);
  const [day, next] = ['2026-03-01', '2026-03-02'];
  assert.deepEqual(await shop.ranking(day, day), ['1 Lemon for 100']);
  assert.deepEqual(await shop.ranking(day, next), ['1 Lemon for 100', '1 Lime for 60']);

  await shop.sell([line(lime, 2000)], 120, { offlineAt: '2026-03-01T23:55:00Z' });
  assert.deepEqual(await shop.ranking(day, day), ['2 Lime for 120', '1 Lemon for 100']);

  // It is the first of March again. What was sold stays on the day that its receipt shows.
  await shop.configure({ timeZone: 'America/New_York' });
  await shop.sell([line(await shop.product(500, { name: 'Melon' }))], 500);
  assert.equal((await shop.refund(first.id)).status, 201);
  assert.deepEqual(await shop.ranking(next, next), ['1 Lime for 60']);
  assert.deepEqual(await shop.ranking(day, next), [
    '1 Melon for 500',
    '3 Lime for 180',
    '1 Lemon for 100',
  ]);
});

it('ranks ten by their takings over all the days, and equals by id', async (t) => {
  const shop = await shopAt(t, '2026-03-01T23:50:00Z');
  const products = [];
  for (let count = 0; count < 12; count++) {
    products.push(await shop.product(100, { name: `No. ${count}` }));
  }
  const byId = products.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const lines = byId.map((product) => line(product));
  await shop.sell(lines, 1200);
  t.mock.timers.tick(20 * 60_000);
  await shop.sell(lines.slice(-1), 100);
  assert.deepEqual(await shop.ranking('2026-03-01', '2026-03-02'), [
    `2 ${byId.at(-1).name} for 200`,
    ...byId.slice(0, 9).map(({ name }) => `1 ${name} for 100`),
  ]);
});

it('ranks a day on which more products were sold than it reads at once', async (t) => {
  const shop = await shopAt(t, '2026-03-01T12:00:00Z');
  const rows = Array.from({ length: 2001 }, (_, index) => `S${index},No. ${index},1.00`);
  await shop.manager.post('/products/import', `sku,name,price\n${rows.join('\n')}`);
  const { db } = shop.server.context;
  const byId = await db.selectFrom('products').selectAll().orderBy('id').execute();
  // The last of the first page, and the only one of the second.
  const [last, next] = byId.slice(-2);
  const lines = [...byId, last, next, next].map((product) => line(product));
  while (lines.length > 0) {
    const some = lines.splice(0, 500);
    await shop.sell(some, some.length * 100);
  }
  assert.deepEqual((await shop.ranking('2026-03-01', '2026-03-01')).slice(0, 3), [
    `3 ${next.name} for 300`,
    `2 ${last.name} for 200`,
    `1 ${byId[0].name} for 100`,
  ]);
});
