import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, it } from 'node:test';
import { line, openTestShop } from '../testing/test-shop.ts';

let shop;
before(async () => (shop = await openTestShop({ smallestCoin: 5, weightUnit: 'lb' })));
after(() => shop.server.close());

const cash = (amount) => ({ method: 'cash', amount });
const codeOf = async (...sale) => (await shop.cashier.post('/sales', shop.sale(...sale))).body.code;
const moveCash = (more, client = shop.cashier) =>
  client.post(`/tills/${shop.till.id}/cash-movements`, {
    id: randomUUID(),
    reason: 'Change',
    ...more,
  });

it('rounds cash, and refunds it in parts that add up to what was handed over', async () => {
  const lines = [line(await shop.product(91, { taxRateId: 'tax-20' }), 3000)];
  assert.equal(await codeOf(lines, 328, { rounding: -3, payments: [cash(325)] }), 'wrong-total');
  const sale = await shop.sell(lines, 328, { rounding: 2, payments: [cash(500)] });
  assert.deepEqual([sale.total, sale.rounding, sale.cash, sale.change], [328, 2, 330, 170]);
  await shop.refund(sale.id, { lines: [{ position: 1, quantity: 1000 }] });
  const { refunds } = (await shop.refund(sale.id)).body;
  assert.deepEqual(
    refunds.map(({ total, cash }) => [total, cash]),
    [
      [109, 110],
      [219, 220],
    ],
  );
});

it('sells an open-price product at any price, and no other', async () => {
  const flowers = await shop.product(0, { openPrice: true });
  await shop.edit(flowers, { name: 'Flowers', openPrice: undefined });
  assert.deepEqual((await shop.sell([line({ ...flowers, price: 750 })], 750)).flags, []);
  await shop.edit(flowers, { openPrice: false });
  assert.equal(await codeOf([line({ ...flowers, price: 750 })], 750), 'price-changed');
});

it("charges a label's price to the cent, if it fits the weight", async () => {
  const cheese = await shop.product(2899, { soldBy: 'weight' });
  assert.equal(await codeOf([line(cheese, 400, { labelPrice: 500 })], 500), 'wrong-label');
  const sale = await shop.sell([line(cheese, 172, { labelPrice: 500 })], 500);
  assert.deepEqual([sale.lines[0].gross, sale.store.weightUnit], [500, 'lb']);
});

it('moves cash once, with a reason, and never more than the drawer holds', async () => {
  const id = randomUUID();
  await moveCash({ id, direction: 'in', amount: 2000 });
  await moveCash({ id, direction: 'in', amount: 2000 });
  assert.equal((await moveCash({ id, direction: 'in', amount: 200 })).body.code, 'id-reused');
  assert.equal((await moveCash({ direction: 'out', amount: 1, reason: ' ' })).status, 400);
  assert.equal(
    (await moveCash({ direction: 'out', amount: 9999 })).body.detail,
    'The drawer holds only $32.50.',
  );
  const other = await shop.server.addPerson('Other Cashier', ['cashier']);
  assert.equal((await moveCash({ direction: 'out', amount: 1 }, other)).status, 403);
  assert.equal((await moveCash({ direction: 'out', amount: 250 })).body.expectedCash, 3000);
  assert.equal((await shop.read(`/tills/${shop.till.id}/cash-movements`)).length, 2);
});

it('reports that day by tender and by rate, and exports it', async () => {
  const period = `from=2025-06-01&to=2025-06-01`;
  assert.equal((await shop.read(`/reports/end-of-day?${period}`)).sales.count, 0);
  const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
  const days = `from=${day(-20)}&to=${day(1)}`;
  const { sales, refunds, cashIn, cashOut } = await shop.read(`/reports/end-of-day?${days}`);
  assert.deepEqual(
    { sales, refunds, cashIn, cashOut },
    {
      sales: { count: 3, tax: 55, total: 1578, rounding: 2, cash: 1580, card: 0 },
      refunds: { count: 2, tax: 55, total: 328, rounding: 2, cash: 330, card: 0 },
      cashIn: 2000,
      cashOut: 250,
    },
  );
  assert.match(await shop.read(`/reports/end-of-day/export?${days}`), /,USD,sales,cash,15\.80\n/);
  const rows = (await shop.read(`/reports/tax/export?${days}`)).trim().split('\n');
  assert.deepEqual(
    rows.map((row) => row.split(',').slice(3).join(' ')),
    [
      'rate sales_net sales_tax refunds_net refunds_tax net tax',
      '0.000 12.50 0.00 0.00 0.00 12.50 0.00',
      '20.000 2.73 0.55 2.73 0.55 0.00 0.00',
    ],
  );
});
