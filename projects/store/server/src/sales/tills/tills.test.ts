import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, it } from 'node:test';
import { line, openTestShop } from '../testing/test-shop.ts';

let shop;
before(async () => (shop = await openTestShop()));
after(() => shop.server.close());

const hire = (name) => shop.server.addPerson(name, ['cashier']);

it('gives a cashier one open till, however many tabs open it', async () => {
  const cashier = await hire('Eager Cashier');
  assert.deepEqual((await cashier.get('/tills/current')).body, { till: null });
  const [first, second] = await Promise.all([
    shop.openTill(cashier, 100),
    shop.openTill(cashier, 200),
  ]);
  assert.deepEqual(second, first);
  assert.deepEqual((await cashier.get('/tills/current')).body, { till: first });
});

it('expects the float and the cash kept, less cash refunds, and gives the difference', async () => {
  const cashier = await hire('Careful Cashier');
  const { id: tillId } = await shop.openTill(cashier, 5000);
  const lines = [line(await shop.product(500), 2000)];
  const payments = [
    { method: 'card', amount: 300 },
    { method: 'cash', amount: 2000 },
  ];
  const { body: sale } = await cashier.post('/sales', shop.sale(lines, 1000, { tillId, payments }));
  const half = [{ position: 1, quantity: 1000 }];
  await shop.refund(sale.id, { lines: half, method: 'cash' });
  await shop.refund(sale.id, { lines: half, method: 'card' });

  const { body } = await cashier.post(`/tills/${tillId}/closing`, {
    countedCash: 5175,
    note: 'Coin lost',
  });
  const { saleCount, cashSales, cardSales, cashRefunds, expectedCash, difference } = body;
  assert.equal(body.expectedCard, -200);
  assert.deepEqual(
    { saleCount, cashSales, cardSales, cashRefunds, expectedCash, difference },
    {
      saleCount: 1,
      cashSales: 700,
      cardSales: 300,
      cashRefunds: 500,
      expectedCash: 5200,
      difference: -25,
    },
  );
  assert.deepEqual((await shop.read('/tills?status=closed')).items, [body]);
});

it('closes a till once, sells no more on it, and lets the cashier open another', async () => {
  const cashier = await hire('Tired Cashier');
  const { id: tillId } = await shop.openTill(cashier);
  const close = (countedCash) => cashier.post(`/tills/${tillId}/closing`, { countedCash });
  const first = await close(0);
  assert.deepEqual((await close(0)).body, first.body);
  assert.equal((await close(5)).status, 409);
  const sale = shop.sale([line(await shop.product(1))], 1, { tillId });
  assert.equal((await cashier.post('/sales', sale)).body.code, 'no-till');
  assert.equal(
    (await cashier.post('/tills', { id: tillId, openingFloat: 0 })).body.code,
    'id-reused',
  );
  assert.notEqual((await shop.openTill(cashier)).id, tillId);
});

it("lets a manager close someone else's till, but not a cashier", async () => {
  const { id } = await shop.openTill(await hire('Absent Cashier'));
  assert.equal((await shop.cashier.post(`/tills/${id}/closing`, { countedCash: 0 })).status, 403);
  const { body } = await shop.manager.post(`/tills/${id}/closing`, { countedCash: 0 });
  assert.deepEqual([body.cashierName, body.closedByName], ['Absent Cashier', 'Demo Manager']);
});

it("pays a cash refund from the drawer named, from none, or else from the manager's own", async () => {
  const own = await shop.openTill(shop.manager);
  const sale = await shop.sell([line(await shop.product(100), 4000)], 400);
  const refund = (more) =>
    shop.refund(sale.id, { lines: [{ position: 1, quantity: 1000 }], ...more });
  assert.equal((await refund({ tillId: randomUUID() })).body.code, 'no-till');
  await refund({ tillId: shop.till.id });
  await refund({ tillId: null });
  const { body } = await refund({});
  assert.deepEqual(
    body.refunds.map(({ tillId }) => tillId),
    [shop.till.id, null, own.id],
  );
});

it("takes card refunds off the card figure, and lists a shift's movements for its own cashier", async () => {
  const cashier = await hire('Card Cashier');
  const { id: tillId } = await shop.openTill(cashier, 1000);
  const payments = [{ method: 'card', amount: 300 }];
  const lines = [line(await shop.product(100), 3000)];
  const { body: sale } = await cashier.post('/sales', shop.sale(lines, 300, { tillId, payments }));
  const one = { lines: [{ position: 1, quantity: 1000 }], method: 'card' };
  await shop.refund(sale.id, { ...one, tillId });
  assert.equal((await shop.refund(sale.id, { ...one, tillId: randomUUID() })).status, 201);
  const out = { id: randomUUID(), direction: 'out', amount: 250, reason: 'Stamps' };
  const { body: till } = await cashier.post(`/tills/${tillId}/cash-movements`, out);
  assert.deepEqual([till.cardSales, till.cardRefunds, till.expectedCard], [300, 100, 200]);

  const path = `/own-tills/${tillId}/movements`;
  assert.deepEqual(
    (await cashier.get(path)).body.map(({ kind, cash, card }) => [kind, cash, card]).sort(),
    [
      ['out', 250, 0],
      ['refund', 0, 100],
    ],
  );
  assert.equal((await shop.cashier.get(path)).status, 404);
});

it('lists each cashier once', async () => {
  const cashiers = await shop.read('/cashiers');
  assert.deepEqual(
    cashiers.filter(({ id }) => id === 'demo-cashier'),
    [{ id: 'demo-cashier', name: 'Demo Cashier' }],
  );
  assert.equal(new Set(cashiers.map(({ id }) => id)).size, cashiers.length);
});
