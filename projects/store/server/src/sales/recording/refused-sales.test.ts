import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, it } from 'node:test';
import { line, openTestShop } from '../testing/test-shop.ts';

let shop;
before(async () => (shop = await openTestShop({ smallestCoin: 5 })));
after(() => shop.server.close());

const cash = (amount) => ({ method: 'cash', amount });
const card = (amount) => ({ method: 'card', amount });
const decide = ({ id }, status) =>
  shop.manager.post(`/refused-sales/${id}/decision`, { status, note: 'Checked' });
const drawer = async () => (await shop.cashier.get('/tills/current')).body.till;

async function refuse(lines, total, more) {
  const sale = shop.sale(lines, total, { offlineAt: new Date().toISOString(), ...more });
  assert.equal((await shop.cashier.post('/sales', sale)).body.kept, true);
  return { sale, refused: (await shop.read('/refused-sales')).items[0] };
}

// The goods cost 1.38, tax included. Each row: what the till sent, and the receipt's amounts.
for (const [what, total, more, expected] of [
  ['cash short of its rounding', 138, { payments: [cash(138)], rounding: 2 }, [138, 138, 0, 0]],
  ['a rounding that never was', 138, { payments: [cash(200)], rounding: 12 }, [138, 150, 0, 50]],
  ['a card that paid too much', 138, { payments: [card(150)] }, [138, 0, 150, 0]],
  ['half the money', 138, { payments: [card(19), cash(50)] }, [70, 50, 19, 0]],
  ['a total that is too low', 120, { payments: [cash(500)] }, [120, 120, 0, 380]],
  ['settings that never were', 138, { settingsVersion: 999 }, [138, 138, 0, 0]],
]) {
  it(`lets a manager record a sale with ${what}, at the money that was taken`, async () => {
    const lines = [line(await shop.product(115, { taxRateId: 'tax-20' }))];
    const { sale, refused } = await refuse(lines, total, more);
    const [, inCash, byCard] = expected;
    assert.deepEqual([refused.obstacle, refused.taken], [undefined, inCash + byCard]);
    const earlier = await drawer();
    assert.equal((await decide(refused, 'recorded')).status, 200);
    const { body: receipt } = await shop.cashier.post('/sales', sale);
    assert.deepEqual([receipt.total, receipt.cash, receipt.card, receipt.change], expected);
    const later = await drawer();
    assert.deepEqual(
      [later.expectedCash - earlier.expectedCash, later.expectedCard - earlier.expectedCard],
      [inCash, byCard],
    );
  });
}

it('records no tax where the till knew of no such rate, and so charged none', async () => {
  const { sale, refused } = await refuse(
    [line(await shop.product(100), 1000, { taxRateId: 'new' })],
    100,
  );
  await decide(refused, 'recorded');
  const { total, tax } = await shop.read(`/sales/${sale.id}`);
  assert.deepEqual([total, tax], [100, 0]);
});

it('says why a sale with an unknown product or till can only be dismissed', async () => {
  const known = line(await shop.product(100));
  for (const [lines, more, obstacle] of [
    [[{ ...known, productId: 'gone' }], {}, 'There is no product gone.'],
    [[known], { tillId: randomUUID() }, 'Demo Cashier has no such till.'],
  ]) {
    const { refused } = await refuse(lines, 100, more);
    assert.equal(refused.obstacle, obstacle);
    assert.equal((await decide(refused, 'recorded')).body.detail, obstacle);
    assert.equal((await decide(refused, 'dismissed')).status, 200);
  }
});

it("takes a dismissed sale's part payments out of the figures", async () => {
  const { expectedCash } = await drawer();
  const { sale, refused } = await refuse([line({ ...(await shop.product(69)), price: 50 })], 50);
  const part = { saleId: sale.id, cash: 20, card: 0 };
  await shop.cashier.post(`/own-tills/${shop.till.id}/part-payments`, part);
  assert.equal((await drawer()).expectedCash, expectedCash + 20);
  await decide(refused, 'dismissed');
  assert.equal((await drawer()).expectedCash, expectedCash);
});
