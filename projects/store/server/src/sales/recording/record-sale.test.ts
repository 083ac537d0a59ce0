import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, describe, it } from 'node:test';
import { line, openTestShop, percent } from '../testing/test-shop.ts';

let shop;
before(async () => (shop = await openTestShop()));
after(() => shop.server.close());

const send = (sale) => shop.cashier.post('/sales', sale);
const saleCount = async () => (await shop.read('/sales')).total;

async function assertRefused(sale, status, code) {
  const count = await saleCount();
  const { body } = await send(sale);
  assert.deepEqual([body.status, body.code], [status, code], body.detail);
  assert.equal(await saleCount(), count);
  return body;
}

describe('right values', () => {
  it('sells 2.30 with 5% off for 2.18', async () => {
    const milk = await shop.product(230);
    const { id } = await shop.sell([line(milk, 1000, { discount: percent(5) })], 218);
    const receipt = await shop.read(`/sales/${id}`);
    assert.deepEqual([receipt.lines[0].lineDiscount, receipt.total], [12, 218]);
  });

  it('sells 25.00 and 80.00 with 10% tax included for 105.00', async (t) => {
    await shop.configure({ pricesIncludeTax: true });
    t.after(() => shop.configure({ pricesIncludeTax: false }));
    const lines = [];
    for (const price of [2500, 8000])
      lines.push(line(await shop.product(price, { taxRateId: 'tax-10' })));
    const receipt = await shop.sell(lines, 10_500);
    assert.deepEqual(receipt.taxes, [{ rate: 10_000, net: 9545, tax: 955 }]);
  });

  for (const [currency, decimals] of [
    ['JPY', 0],
    ['KWD', 3],
  ]) {
    it(`sells and exports in ${currency}, which has ${decimals} decimals`, async (t) => {
      const abroad = await openTestShop({ currency });
      t.after(() => abroad.server.close());
      const receipt = await abroad.sell(
        [line(await abroad.product(1255, { taxRateId: 'tax-10' }))],
        1381,
      );
      assert.deepEqual([receipt.currency, receipt.currencyDecimals], [currency, decimals]);
      assert.match(
        String(await abroad.read('/sales/export')),
        decimals ? /,0\.126,1\.381,/ : /,126,1381,/,
      );
    });
  }
});

describe('a sale', () => {
  it('takes the next number, lowers the stock and names the receipt in the ledger', async () => {
    const [lemon, apples] = [await shop.product(69), await shop.product(399, { soldBy: 'weight' })];
    const number = (await saleCount()) + 1;
    const { status, body } = await send(shop.sale([line(lemon, 2000), line(apples, 455)], 320));
    assert.deepEqual(
      [status, body.number, body.cashierName, body.flags],
      [201, number, 'Demo Cashier', []],
    );
    assert.deepEqual([await shop.stockOf(lemon), await shop.stockOf(apples)], [98_000, 99_545]);
    const [movement] = (await shop.read(`/stock/movements?productId=${lemon.id}`)).items;
    assert.deepEqual([movement.kind, movement.reason], ['sale', `Receipt ${number}`]);
    assert.equal('digest' in body, false);
  });

  it('gives change from the cash part of a split payment', async () => {
    const payments = [
      { method: 'card', amount: 600 },
      { method: 'cash', amount: 500 },
    ];
    const receipt = await shop.sell([line(await shop.product(1000))], 1000, { payments });
    assert.deepEqual([receipt.card, receipt.cash, receipt.change], [600, 400, 100]);
  });

  it('needs no payment when it is free', async () => {
    assert.equal((await shop.sell([line(await shop.product(0))], 0, { payments: [] })).total, 0);
  });

  it('of more than is in stock is recorded and flagged', async () => {
    const [short, plenty] = [await shop.product(1), await shop.product(1)];
    const receipt = await shop.sell([line(short, 101_000), line(plenty, 100_000)], 201);
    assert.deepEqual(receipt.flags, ['oversold']);
    assert.deepEqual(
      receipt.lines.map(({ oversold }) => oversold),
      [true, false],
    );
    assert.equal(await shop.stockOf(short), -1000);
    assert.deepEqual(
      (await shop.read('/sales?flagged=true')).items.map(({ id }) => id),
      [receipt.id],
    );
  });

  it('reads the same after the product and the settings have changed', async () => {
    const lemon = await shop.product(100, { taxRateId: 'tax-20' });
    const receipt = await shop.sell([line(lemon)], 120);
    await shop.edit(lemon, { name: 'Lime', price: 5, taxRateId: 'tax-0' });
    await shop.configure({ name: 'LimeMart' });
    assert.deepEqual(await shop.read(`/sales/${receipt.id}`), receipt);
  });

  it('can be reprinted by its own cashier, and by no other', async () => {
    const receipt = await shop.sell([line(await shop.product(100))], 100);
    const other = await shop.server.addPerson('Second Cashier', ['cashier']);
    assert.deepEqual((await shop.cashier.get(`/own-sales/${receipt.id}`)).body, receipt);
    assert.equal((await shop.cashier.get('/own-sales')).body.items[0].id, receipt.id);
    assert.equal((await other.get(`/own-sales/${receipt.id}`)).status, 404);
    assert.equal((await other.get('/own-sales?cashierId=demo-cashier')).body.total, 0);
  });

  it('can have the most lines that are allowed', async () => {
    const lemon = await shop.product(3);
    const receipt = await shop.sell(
      Array.from({ length: 500 }, () => line(lemon)),
      1500,
    );
    assert.equal(receipt.lines.length, 500);
  });
});

describe('exactly once', () => {
  it('makes one sale of several sent at once', async () => {
    const lemon = await shop.product(69);
    const sale = shop.sale([line(lemon)], 69);
    const count = await saleCount();
    const replies = await Promise.all(
      [sale, sale, { ...sale, id: sale.id.toUpperCase() }].map(send),
    );
    assert.deepEqual(replies.map(({ status }) => status).sort(), [200, 200, 201]);
    for (const { body } of replies) assert.deepEqual(body, replies[0].body);
    assert.deepEqual([await saleCount(), await shop.stockOf(lemon)], [count + 1, 99_000]);
  });

  it('returns the first receipt after a lost reply, though the price has changed since', async () => {
    const lemon = await shop.product(69);
    const sale = shop.sale([line(lemon)], 69);
    const first = await send(sale);
    await shop.edit(lemon, { price: 75 });
    for (const again of [sale, { ...sale, offlineAt: new Date().toISOString() }]) {
      const { status, body } = await send(again);
      assert.deepEqual([status, body], [200, first.body]);
    }
  });

  it('refuses the same id with other contents, and undoes all that it had written', async () => {
    const lemon = await shop.product(69);
    const { id } = await shop.sell([line(lemon)], 69);
    const drawer = (await shop.cashier.get('/tills/current')).body;
    await assertRefused(shop.sale([line(lemon, 2000)], 138, { id }), 409, 'id-reused');
    assert.equal(await shop.stockOf(lemon), 99_000);
    assert.deepEqual((await shop.cashier.get('/tills/current')).body, drawer);
  });

  it("does not hand one cashier's receipt to another who sends the same sale", async () => {
    const sale = shop.sale([line(await shop.product(69))], 69);
    await send(sale);
    assert.equal((await shop.manager.post('/sales', sale)).body.code, 'id-reused');
  });
});

describe('the server refuses', () => {
  it('a total that differs from its own', async () => {
    const problem = await assertRefused(
      shop.sale([line(await shop.product(230))], 229),
      409,
      'wrong-total',
    );
    assert.equal(problem.detail, 'The total is $2.30, not $2.29.');
  });

  it("a price or a tax rate that is not the product's", async () => {
    const lemon = await shop.product(230, { taxRateId: 'tax-10' });
    const problem = await assertRefused(
      shop.sale([line({ ...lemon, price: 100 })], 110),
      409,
      'price-changed',
    );
    assert.equal(problem.detail, 'Lemon now costs $2.30.');
    await assertRefused(
      shop.sale([line(lemon, 1000, { taxRateId: 'tax-0' })], 230),
      409,
      'price-changed',
    );
  });

  it('too little money, and change from a card', async () => {
    const lines = [line(await shop.product(230))];
    const paying = (method, amount) => shop.sale(lines, 230, { payments: [{ method, amount }] });
    await assertRefused(paying('cash', 229), 422, 'underpaid');
    await assertRefused(paying('card', 231), 422, 'overpaid');
  });

  it('half a piece, an unknown product and an archived one', async () => {
    const lemon = await shop.product(100);
    await assertRefused(shop.sale([line(lemon, 500)], 50), 422, 'whole-pieces');
    await assertRefused(
      shop.sale([line({ id: randomUUID(), price: 1 })], 1),
      422,
      'unknown-product',
    );
    await shop.manager.put(`/products/${lemon.id}/archived`, { archived: true });
    await assertRefused(shop.sale([line(lemon)], 100), 409, 'archived');
  });

  it("a cashier's discount above the limit, which a manager may give", async () => {
    const lemon = await shop.product(1000);
    await shop.sell([line(lemon)], 900, { discount: percent(10) });
    const large = shop.sale([line(lemon)], 899, { discount: { kind: 'amount', value: 101 } });
    await assertRefused(large, 403, 'discount-limit');
    const { id: tillId } = await shop.openTill(shop.manager);
    assert.equal((await shop.manager.post('/sales', { ...large, tillId })).status, 201);
  });

  it("a sale on someone else's till", async () => {
    const { id: tillId } = await shop.openTill(shop.manager);
    await assertRefused(shop.sale([line(await shop.product(1))], 1, { tillId }), 409, 'no-till');
  });

  it('amounts too large to add up exactly', async () => {
    const gold = await shop.product(9_999_999_999);
    await assertRefused(shop.sale([line(gold, 9_999_000)], 0), 422, 'too-large');
  });

  it('malformed sales, naming the field', async () => {
    const lemon = await shop.product(100);
    for (const [field, sale] of [
      ['lines', shop.sale([], 0)],
      ['lines.0.quantity', shop.sale([line(lemon, -1000)], 0)],
      ['lines.0.discount.value', shop.sale([line(lemon, 1000, { discount: percent(101) })], 0)],
      ['id', shop.sale([line(lemon)], 100, { id: 'one' })],
    ]) {
      assert.equal((await assertRefused(sale, 400, 'invalid')).errors[0].field, field);
    }
  });
});
