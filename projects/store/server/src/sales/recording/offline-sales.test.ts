import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { after, before, it, mock } from 'node:test';
import { line, openTestShop, percent } from '../testing/test-shop.ts';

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

it('adds a late sale to its closed till, which mends the difference', async () => {
  const cashier = await shop.server.addPerson('Late Cashier', ['cashier']);
  const { id: tillId } = await shop.openTill(cashier, 1000);
  const sale = offline([line(await shop.product(250))], 250, { tillId });
  await nextMoment();
  assert.equal(
    (await cashier.post(`/tills/${tillId}/closing`, { countedCash: 1250 })).body.difference,
    250,
  );
  assert.deepEqual((await cashier.post('/sales', sale)).body.flags, ['offline', 'late']);
  assert.equal((await shop.read(`/tills?cashierId=${cashier.id}`)).items[0].difference, 0);
});

/** Times are kept to the millisecond, so two steps whose order matters must not share one. */
const nextMoment = () => setTimeout(3);

async function newShift(name) {
  await nextMoment();
  const cashier = await shop.server.addPerson(name, ['cashier']);
  const { id: tillId } = await shop.openTill(cashier);
  return { cashier, tillId };
}

it('leaves to a manager whatever had ended before the till opened', async (t) => {
  const [repriced, archived] = [await shop.product(69), await shop.product(50)];
  const taxed = await shop.product(100, { taxRateId: 'tax-20' });
  const generous = await shop.configure({ cashierDiscountLimit: 50_000 });
  await shop.edit(repriced, { price: 99 });
  await shop.manager.put(`/products/${archived.id}/archived`, { archived: true });
  await shop.configure({ cashierDiscountLimit: 10_000 });
  const { cashier, tillId } = await newShift('Next Cashier');

  for (const [code, lines, total, more] of [
    ['old-price', [line(repriced)], 69],
    ['archived', [line(archived)], 50],
    [
      'old-settings',
      [line(taxed)],
      60,
      { settingsVersion: generous.version, discount: percent(50) },
    ],
    ['old-settings', [line(taxed, 1000, { taxRateId: 'zero' })], 100, { settingsVersion: 0 }],
  ]) {
    await t.test(code, async () => {
      const sale = offline(lines, total, { tillId, ...more });
      const { body } = await cashier.post('/sales', sale);
      assert.deepEqual([body.code, body.kept], [code, true]);
      const refused = (await waiting()).find(
        (other) => other.total === total && other.reason === body.detail,
      );
      await decide(refused, { status: 'recorded' });
      assert.equal((await cashier.post('/sales', sale)).body.total, total);
    });
  }
});

it('leaves to a manager a sale made after its till closed, or sent after the next opened', async () => {
  const { cashier, tillId } = await newShift('Closing Cashier');
  const lines = [line(await shop.product(250))];
  const during = offline(lines, 250, { tillId });
  await nextMoment();
  await cashier.post(`/tills/${tillId}/closing`, { countedCash: 0 });
  const afterwards = (await cashier.post('/sales', offline(lines, 250, { tillId }))).body;
  assert.deepEqual(
    [afterwards.detail, afterwards.kept],
    ['Its till was not open when it was sold.', true],
  );
  await shop.openTill(cashier);
  assert.match((await cashier.post('/sales', during)).body.detail, /earlier shift/);
});

it("lets a manager send a cashier's sale, once, in the cashier's name and with their rights", async () => {
  const lemon = await shop.product(100);
  const sale = offline([line(lemon)], 100);
  assert.equal((await shop.cashier.post('/forwarded-sales', sale)).status, 403);
  const { body } = await shop.manager.post('/forwarded-sales', sale);
  assert.deepEqual([body.cashierName, (await send(sale)).status], ['Demo Cashier', 200]);
  assert.deepEqual(await shop.audited('sale.forwarded'), [
    `Demo Manager: Sent Demo Cashier's unsent sale of $1.00, as receipt ${body.number}.`,
  ]);
  const halved = offline([line(lemon)], 50, { discount: percent(50) });
  assert.equal((await shop.manager.post('/forwarded-sales', halved)).body.code, 'discount-limit');
});

// The shelf holds 100, 6 are sold offline, and the clerk's clock is a day fast.
for (const [steps, withTime] of [
  ['sell count save reconnect', true],
  ['sell count reconnect save', true],
  ['count sell save reconnect', true],
  ['count sell reconnect save', true],
  ['count save sell reconnect', true],
  ['sell count save reconnect', false],
  ['sell count reconnect save', false],
]) {
  it(`has 94 in stock after: ${steps}${withTime ? '' : ', with a count that gives no time'}`, async () => {
    const lemon = await shop.product(100);
    const clerksTime = () =>
      withTime ? new Date(Date.now() + 86_400_000).toISOString() : undefined;
    let sale, counted;
    const actions = {
      sell: () => (sale = offline([line(lemon, 6000)], 600)),
      count: () =>
        (counted = {
          productId: lemon.id,
          quantity: sale ? 94_000 : 100_000,
          expected: 100_000,
          countedAt: clerksTime(),
        }),
      save: () =>
        shop.manager.post('/stock/entries', {
          id: randomUUID(),
          kind: 'count',
          lines: [counted],
          sentAt: clerksTime(),
        }),
      reconnect: () => send(sale),
    };
    mock.timers.enable({ apis: ['Date'], now: Date.now() });
    try {
      for (const step of steps.split(' ')) {
        mock.timers.tick(1000);
        await actions[step]();
      }
    } finally {
      mock.timers.reset();
    }
    assert.equal(await shop.stockOf(lemon), 94_000);
  });
}
