import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, it } from 'node:test';
import * as fc from 'fast-check';
import { priceSale, sum } from '#store/contracts/pricing';
import { line, openTestShop, percent } from '../testing/test-shop.ts';

let shop;
before(async () => (shop = await openTestShop({ cashierDiscountLimit: 100_000 })));
after(() => shop.server.close());

const one = { lines: [{ position: 1, quantity: 1000 }] };

it('sells 2 × 2.12 with 10% off and 20% tax for 4.58, and returns 4.58 one at a time', async () => {
  const lemonade = await shop.product(212, { taxRateId: 'tax-20' });
  const sale = await shop.sell([line(lemonade, 2000)], 458, { discount: percent(10) });
  assert.deepEqual(sale.taxes, [{ rate: 20_000, net: 382, tax: 76 }]);
  await shop.edit(lemonade, { price: 999 });
  await shop.refund(sale.id, one);
  const { body } = await shop.refund(sale.id, one);
  assert.deepEqual([body.refunds.map(({ total }) => total), body.refundedTotal], [[229, 229], 458]);
  assert.equal((await shop.refund(sale.id, one)).body.code, 'over-refund');
});

it('refunds what is left of a sale, and restocks only when asked', async () => {
  const lemon = await shop.product(100);
  const sale = await shop.sell([line(lemon, 3000)], 300);
  await shop.refund(sale.id, one);
  assert.equal(await shop.stockOf(lemon), 97_000);
  const { body } = await shop.refund(sale.id, { restock: true, reason: 'Wrong kind' });
  assert.deepEqual([body.refunds[1].total, await shop.stockOf(lemon)], [200, 99_000]);
  const audited = await shop.server.context.db
    .selectFrom('auditEvents')
    .select('summary')
    .where('action', '=', 'sale.refunded')
    .execute();
  assert.ok(
    audited.some(
      ({ summary }) => summary === `Refunded $2.00 on receipt ${sale.number}. Wrong kind`,
    ),
  );
});

it('pays only one of two refunds made at once', async () => {
  const sale = await shop.sell([line(await shop.product(100))], 100);
  const replies = await Promise.all([shop.refund(sale.id), shop.refund(sale.id, one)]);
  assert.deepEqual(replies.map(({ status }) => status).sort(), [201, 409]);
  assert.equal((await shop.read(`/sales/${sale.id}`)).refundedTotal, 100);
});

it('pays a refund that is sent twice once, and refuses its id for another', async () => {
  const sale = await shop.sell([line(await shop.product(100), 3000)], 300);
  const id = randomUUID();
  await shop.refund(sale.id, { id, ...one });
  const again = await shop.refund(sale.id, { id, ...one });
  assert.deepEqual([again.status, again.body.refundedTotal], [200, 100]);
  assert.equal((await shop.refund(sale.id, { id })).body.code, 'id-reused');
});

it('refuses a line that is missing, listed twice or in part, and a cashier', async () => {
  const sale = await shop.sell([line(await shop.product(100))], 100);
  for (const lines of [
    [{ position: 2, quantity: 1000 }],
    [...one.lines, ...one.lines],
    [{ position: 1, quantity: 500 }],
  ]) {
    assert.equal((await shop.refund(sale.id, { lines })).status, 422);
  }
  const refund = { id: randomUUID(), restock: false, method: 'cash' };
  assert.equal((await shop.cashier.post(`/sales/${sale.id}/refunds`, refund)).status, 403);
  assert.equal((await shop.refund(randomUUID())).status, 404);
  assert.equal((await shop.read(`/sales/${sale.id}`)).refundedTotal, 0);
});

it('returns what was paid in any order of refunds, and keeps stock equal to its ledger', async () => {
  const products = [
    await shop.product(212, { taxRateId: 'tax-20' }),
    await shop.product(7, { taxRateId: 'tax-10' }),
    await shop.product(1499, { taxRateId: 'tax-20', soldBy: 'weight' }),
  ];
  const expectedStock = products.map(() => 100_000);
  const part = fc.record({
    size: fc.integer({ min: 1, max: 3 }),
    turn: fc.nat(),
    restock: fc.boolean(),
  });
  const basket = fc.array(
    fc.record({ pick: fc.nat(2), parts: fc.array(part, { minLength: 1, maxLength: 3 }) }),
    { minLength: 1, maxLength: 3 },
  );

  await fc.assert(
    fc.asyncProperty(basket, fc.nat(60), async (picks, off) => {
      const parts = picks.flatMap(({ pick, parts }, index) =>
        parts.map((part) => ({
          ...part,
          pick,
          position: index + 1,
          quantity: part.size * (pick === 2 ? 137 : 1000),
        })),
      );
      const lines = picks.map(({ pick }, index) => {
        const quantity = sum(
          parts.filter(({ position }) => position === index + 1).map((part) => part.quantity),
        );
        return line(products[pick], quantity, { taxRate: pick === 1 ? 10_000 : 20_000 });
      });
      const { total } = priceSale({ lines, discount: percent(off), pricesIncludeTax: false });
      const sale = await shop.sell(lines, total, { discount: percent(off) });
      assert.equal(sum(sale.lines.map((sold) => sold.total)), total);

      let refunds = [];
      for (const { pick, position, quantity, restock } of parts.toSorted(
        (a, b) => a.turn - b.turn,
      )) {
        ({ refunds } = (
          await shop.refund(sale.id, { lines: [{ position, quantity }], restock })
        ).body);
        if (!restock) expectedStock[pick] -= quantity;
      }
      assert.equal(sum(refunds.map((refund) => refund.total)), total);
      assert.equal(sum(refunds.map((refund) => refund.tax)), sale.tax);
    }),
    { seed: 20_261_220, numRuns: 20 },
  );

  for (const [index, product] of products.entries()) {
    const ledger = await shop.read(`/stock/movements?productId=${product.id}&pageSize=200`);
    assert.equal(sum(ledger.items.map(({ quantity }) => quantity)), expectedStock[index]);
    assert.equal(await shop.stockOf(product), expectedStock[index]);
  }
});

it('gives each tender back no more than it paid, unless told otherwise', async () => {
  const payments = [
    { method: 'card', amount: 1300 },
    { method: 'cash', amount: 2000 },
  ];
  const lines = [line(await shop.product(1150), 2000)];
  const tenders = ({ body }) => body.refunds.map(({ card, cash }) => [card, cash]);
  const asPaid = { method: undefined };

  const whole = await shop.sell(lines, 2300, { payments });
  assert.deepEqual(tenders(await shop.refund(whole.id, asPaid)), [[1300, 1000]]);
  const halves = await shop.sell(lines, 2300, { payments });
  await shop.refund(halves.id, { ...one, ...asPaid });
  assert.deepEqual(tenders(await shop.refund(halves.id, asPaid)), [
    [1150, 0],
    [150, 1000],
  ]);
  const chosen = await shop.sell(lines, 2300, { payments });
  assert.deepEqual(tenders(await shop.refund(chosen.id, { method: 'card' })), [[2300, 0]]);
});

it("pays an earlier shift's cash from the open till, and asks when there are several", async (t) => {
  const shop = await openTestShop();
  t.after(() => shop.server.close());
  const sale = await shop.sell([line(await shop.product(100), 2000)], 200);
  await shop.cashier.post(`/tills/${shop.till.id}/closing`, { countedCash: 200 });
  const today = await shop.openTill(shop.cashier, 1000);
  assert.equal((await shop.refund(sale.id, one)).body.refunds[0].tillId, today.id);
  assert.equal((await shop.cashier.get('/tills/current')).body.till.expectedCash, 900);
  await shop.openTill(await shop.server.addPerson('Other Cashier', ['cashier']));
  assert.equal((await shop.refund(sale.id, one)).body.code, 'choose-till');
});
