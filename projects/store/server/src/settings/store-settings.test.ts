import assert from 'node:assert/strict';
import { it } from 'node:test';
import { isSetUp } from '#store/contracts/settings';
import { line, openTestShop } from '../sales/testing/test-shop.ts';
import { startStoreServer } from '../testing/store-server.ts';

async function openShop(t) {
  const shop = await openTestShop();
  t.after(() => shop.server.close());
  const save = async (changes) =>
    (await shop.manager.put('/store', { ...(await shop.read('/store')), ...changes })).body;
  const closeTill = () => shop.cashier.post(`/tills/${shop.till.id}/closing`, { countedCash: 0 });
  return { ...shop, save, closeTill };
}

it('starts with settings that staff can read, and saves the first of two edits', async (t) => {
  const server = await startStoreServer();
  t.after(() => server.close());
  const { body: settings } = await server.as('cashier').get('/store');
  assert.deepEqual([settings.currency, settings.currencyDecimals], ['USD', 2]);
  assert.equal((await server.as('cashier').put('/store', settings)).status, 403);

  const first = await server.as('manager').put('/store', { ...settings, name: 'First' });
  const second = await server.as('manager').put('/store', { ...settings, name: 'Second' });
  assert.deepEqual(
    [second.status, second.body.code, second.body.current],
    [409, 'conflict', first.body],
  );
  const audited = await server.context.db
    .selectFrom('auditEvents')
    .select('summary')
    .where('action', '=', 'store.changed')
    .execute();
  assert.deepEqual(audited, [{ summary: "Changed the store's settings: name." }]);
});

it('names the field of a value that cannot work', async (t) => {
  const { save } = await openShop(t);
  const rate = { id: 'tax-0', name: 'None', rate: 0 };
  for (const [field, changes] of [
    ['currency', { currency: 'usd' }],
    ['locale', { locale: 'en_US' }],
    ['timeZone', { timeZone: 'Mars/Olympus' }],
    ['defaultTaxRateId', { defaultTaxRateId: 'other' }],
    ['taxRates.1.id', { taxRates: [rate, { ...rate, name: 'Other' }] }],
    ['taxRates.0.rate', { taxRates: [{ ...rate, rate: 100_001 }] }],
  ]) {
    assert.deepEqual(
      (await save(changes)).errors.map((error) => error.field),
      [field],
    );
  }
});

it('removes a tax rate only when no product uses it', async (t) => {
  const shop = await openShop(t);
  const lemon = await shop.product(100, { taxRateId: 'tax-20' });
  const taxRates = (await shop.read('/store')).taxRates.slice(0, 1);
  assert.equal(
    (await shop.save({ taxRates })).detail,
    '"20%" cannot be removed while products use it, such as Lemon.',
  );
  await shop.edit(lemon, { taxRateId: 'tax-0' });
  assert.deepEqual((await shop.save({ taxRates })).taxRates, taxRates);
});

it('changes the currency once the tills are closed', async (t) => {
  const shop = await openShop(t);
  assert.match((await shop.save({ currency: 'EUR' })).detail, /Demo Cashier has one open/);
  await shop.closeTill();
  assert.equal((await shop.save({ currency: 'EUR' })).currency, 'EUR');
});

it('keeps the meaning of what has been sold: its currency, its weights and its time zone', async (t) => {
  const shop = await openShop(t);
  const sale = await shop.sell([line(await shop.product(230, { soldBy: 'weight' }))], 230);
  await shop.closeTill();
  assert.match(
    (await shop.save({ currency: 'EUR' })).detail,
    /cannot change once sales are recorded/,
  );
  assert.match((await shop.save({ weightUnit: 'lb' })).detail, /Lemon is recorded in kg/);
  await shop.save({ timeZone: 'Pacific/Kiritimati' });
  const [listed] = (await shop.read(`/sales?from=${sale.day}&to=${sale.day}`)).items;
  const [till] = (await shop.read('/tills')).items;
  assert.deepEqual([listed.timeZone, till.timeZone], ['UTC', 'UTC']);
});

it('keeps a setting that an older screen does not send', async (t) => {
  const { save } = await openShop(t);
  await save({ smallestCoin: 5 });
  assert.equal((await save({ name: 'Other', smallestCoin: undefined })).smallestCoin, 5);
});

it("keeps each price's face value when the decimals change, and never rounds one", async (t) => {
  const shop = await openShop(t);
  const lemon = await shop.product(230, { cost: 100 });
  const amounts = async () => {
    const { price, cost } = await shop.read(`/products/${lemon.id}`);
    return [price, cost];
  };
  await shop.closeTill();
  assert.match(
    (await shop.save({ currency: 'JPY' })).detail,
    /Lemon, \$2\.30, cannot be written in JPY/,
  );
  assert.deepEqual(await amounts(), [230, 100]);

  const { cursor } = await shop.read('/products/changes');
  await shop.save({ currency: 'KWD' });
  assert.deepEqual(await amounts(), [2300, 1000]);
  assert.equal((await shop.read(`/products/changes?cursor=${cursor}`)).items.length, 1);

  await shop.edit(lemon, { price: 230_000 });
  await shop.save({ currency: 'JPY' });
  assert.deepEqual(await amounts(), [230, 1]);
});

it('is set up by confirming the settings that it started with', async (t) => {
  const server = await startStoreServer();
  t.after(() => server.close());
  const { body: settings } = await server.as('manager').get('/store');
  const { body: saved } = await server.as('manager').put('/store', settings);
  assert.deepEqual([settings, saved].map(isSetUp), [false, true]);
});

it('refuses scale layouts that one label could fit both of', async (t) => {
  const { save } = await openShop(t);
  const weight = '21IIIIIWWWWWC';
  for (const other of ['21IIIIIPPPPPC', '2IIIIIIPPPPPC', weight]) {
    assert.match((await save({ scaleLabels: [weight, other] })).detail, /share a prefix/, other);
  }
  const scaleLabels = [weight, '22IIIIIPPPPPC', '2IIIIIXPPPPC'];
  assert.deepEqual((await save({ scaleLabels })).scaleLabels, scaleLabels);
});
