import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { line, openTestShop, percent } from './testing/test-shop.ts';

let shop;
before(async () => (shop = await openTestShop()));
after(() => shop.server.close());

const offline = (lines, total, more = {}) =>
  shop.sale(lines, total, { offlineAt: new Date().toISOString(), ...more });
const send = (sale) => shop.cashier.post('/sales', sale);
const waiting = async () => (await shop.read('/refused-sales')).items;
const decide = ({ id }, decision) => shop.manager.post(`/refused-sales/${id}/decision`, decision);

it('records a sale at the price paid, when the product did have that price', async () => {
  const lemon = await shop.product(69);
  const sale = offline([line(lemon)], 69);
  await shop.edit(lemon, { price: 99 });
  await shop.manager.put(`/products/${lemon.id}/archived`, { archived: true });
  const { body } = await send(sale);
  assert.deepEqual(
    [body.total, body.soldAt, body.flags],
    [69, sale.offlineAt, ['offline', 'old-price']],
  );
});

it('taxes it under the settings that the till had', async (t) => {
  const lemon = await shop.product(100, { taxRateId: 'tax-20' });
  const { version: settingsVersion } = await shop.read('/store');
  await shop.configure({ pricesIncludeTax: true });
  t.after(() => shop.configure({ pricesIncludeTax: false }));
  assert.equal(
    (await send(shop.sale([line(lemon)], 120, { settingsVersion }))).body.code,
    'wrong-total',
  );
  const { body } = await send(offline([line(lemon)], 120, { settingsVersion }));
  assert.deepEqual(
    [body.tax, body.pricesIncludeTax, body.flags],
    [20, false, ['offline', 'old-price']],
  );
});

it("believes a till's clock only between its opening and now", async () => {
  const lines = [line(await shop.product(1))];
  const early = await send(offline(lines, 1, { offlineAt: '2001-01-01T00:00:00Z' }));
  assert.equal(early.body.soldAt, shop.till.openedAt);
  const late = await send(offline(lines, 1, { offlineAt: '2999-01-01T00:00:00Z' }));
  assert.ok(late.body.soldAt <= new Date().toISOString());
});

it('keeps a sale at a price that never was, once, until a manager records it', async () => {
  const lemon = await shop.product(69);
  const sale = offline([line({ ...lemon, price: 50 })], 50);
  const { body } = await send(sale);
  assert.deepEqual([body.detail, body.kept], ['Lemon never cost $0.50.', true]);
  assert.equal((await send(sale)).body.code, 'waiting');
  const [refused, ...others] = await waiting();
  assert.deepEqual(
    [refused.cashierName, refused.total, refused.reason, others],
    ['Demo Cashier', 50, body.detail, []],
  );
  assert.equal(await shop.stockOf(lemon), 100_000);

  const decisions = await Promise.all([1, 2].map(() => decide(refused, { status: 'recorded' })));
  assert.deepEqual(decisions.map(({ status }) => status).sort(), [200, 409]);
  const again = await send(sale);
  assert.deepEqual(
    [again.status, again.body.cashierName, again.body.flags],
    [200, 'Demo Cashier', ['offline', 'overridden']],
  );
  assert.deepEqual([await shop.stockOf(lemon), await waiting()], [99_000, []]);
});

it('sets a sale aside only with a reason, keeps it on file, and tells the till', async () => {
  const lemon = await shop.product(100);
  const sale = offline([line(lemon)], 50, { discount: percent(50) });
  await send(sale);
  const [refused] = await waiting();
  assert.equal((await decide(refused, { status: 'dismissed', note: ' ' })).status, 400);
  await decide(refused, { status: 'dismissed', note: 'Rung up again' });
  assert.equal((await send(sale)).body.code, 'settled');
  const [settled] = (await shop.read('/refused-sales?status=settled')).items;
  assert.deepEqual(
    [settled.status, settled.note, settled.settledByName],
    ['dismissed', 'Rung up again', 'Demo Manager'],
  );
  assert.equal(await shop.stockOf(lemon), 100_000);
});

it('keeps a second sale under a used id, and can record it under a new one', async () => {
  const lemon = await shop.product(100);
  const { id } = await shop.sell([line(lemon)], 100);
  const sale = offline([line(lemon, 2000)], 200, { id });
  assert.equal((await send(sale)).body.code, 'id-reused');
  await decide((await waiting())[0], { status: 'recorded' });
  assert.deepEqual([(await send(sale)).body.code, await shop.stockOf(lemon)], ['settled', 97_000]);
});

it('leaves a sale waiting when even a manager cannot record it', async () => {
  await send(offline([line(await shop.product(100))], 99));
  const [refused] = await waiting();
  assert.equal((await decide(refused, { status: 'recorded' })).body.code, 'wrong-total');
  assert.deepEqual(await waiting(), [refused]);
});

it('adds a late sale to its closed till, which mends the difference', async () => {
  const cashier = await shop.server.addPerson('Late Cashier', ['cashier']);
  const { id: tillId } = await shop.openTill(cashier, 1000);
  const sale = offline([line(await shop.product(250))], 250, { tillId });
  assert.equal(
    (await cashier.post(`/tills/${tillId}/closing`, { countedCash: 1250 })).body.difference,
    250,
  );
  assert.deepEqual((await cashier.post('/sales', sale)).body.flags, ['offline', 'late']);
  assert.equal((await shop.read(`/tills?cashierId=${cashier.id}`)).items[0].difference, 0);
});
