import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, it } from 'node:test';
import { line, openTestShop } from '../testing/test-shop.ts';

let shop, lines;
before(async () => {
  shop = await openTestShop();
  lines = [line(await shop.product(1000))];
});
after(() => shop.server.close());

/** A new cashier with a sale of 10.00, of which 5.00 is to be paid in cash and 2.00 by card at first. */
async function startSale() {
  const cashier = await shop.server.addPerson(`Cashier ${randomUUID()}`, ['cashier']);
  const saleId = randomUUID();
  const payments = [
    { method: 'cash', amount: 500 },
    { method: 'card', amount: 200 },
    { method: 'cash', amount: 300 },
  ];
  return {
    cashier,
    open: async () => (await shop.openTill(cashier)).id,
    close: (tillId, countedCash) => shop.manager.post(`/tills/${tillId}/closing`, { countedCash }),
    report: (tillId, cash = 500, card = 200) =>
      cashier.post(`/own-tills/${tillId}/part-payments`, { saleId, cash, card }),
    complete: (tillId) =>
      cashier.post('/sales', shop.sale(lines, 1000, { id: saleId, tillId, payments })),
    async expected(tillId) {
      const { items } = await shop.read(`/tills?cashierId=${cashier.id}`);
      const { expectedCash, expectedCard } = items.find(({ id }) => id === tillId);
      return [expectedCash, expectedCard];
    },
  };
}

it('expects a part payment in the drawer at once, and only once, however late it is repeated', async () => {
  const { open, report, complete, expected } = await startSale();
  const tillId = await open();
  const replies = await Promise.all([report(tillId), report(tillId)]);
  for (const { body } of replies) assert.deepEqual(body.partPaid, { cash: 500, card: 200 });
  assert.deepEqual(await expected(tillId), [500, 200]);
  await complete(tillId);
  assert.deepEqual(await expected(tillId), [800, 200]);
  const { body } = await report(tillId);
  assert.deepEqual([body.expectedCash, body.partPaid], [800, { cash: 0, card: 0 }]);
});

for (const order of [
  'report close open complete',
  'close report open complete',
  'close open complete report',
]) {
  it(`counts a part payment in the shift that took it, after: ${order}`, async () => {
    const sale = await startSale();
    const first = await sale.open();
    let second;
    const steps = {
      report: () => sale.report(first),
      close: () => sale.close(first, 500),
      open: async () => (second = await sale.open()),
      complete: () => sale.complete(second),
    };
    for (const step of order.split(' ')) await steps[step]();
    const { body } = await sale.close(second, 300);
    assert.deepEqual([body.paidEarlier, body.difference], [{ cash: 500, card: 200 }, 0]);
    assert.deepEqual(await sale.expected(first), [500, 200]);
    assert.deepEqual(await sale.expected(second), [300, 0]);
  });
}

it('takes money that is given back off the shift that gives it, and no more than was paid', async () => {
  const { open, close, report, expected } = await startSale();
  const first = await open();
  await report(first);
  await close(first, 500);
  const second = await open();
  assert.equal((await report(second, -501, 0)).body.code, 'over-refund');
  await report(second, -500, -200);
  assert.deepEqual(await expected(first), [500, 200]);
  assert.deepEqual(await expected(second), [-500, -200]);
});

it('puts a change to a counted drawer in the audit log', async () => {
  const { open, close, report } = await startSale();
  const tillId = await open();
  await close(tillId, 123);
  assert.equal((await report(tillId, 123)).body.difference, 0);
  assert.match((await shop.audited('till.late-part-payment'))[0], /from \$0\.00 to \$1\.23\.$/);
});

it("lets nobody change another cashier's figures", async () => {
  const { cashier, open, report } = await startSale();
  assert.equal((await report(shop.till.id)).status, 404);
  const { id: saleId } = await shop.sell(lines, 1000);
  await cashier.post(`/own-tills/${await open()}/part-payments`, { saleId, cash: 500, card: 0 });
  assert.equal((await shop.cashier.get('/tills/current')).body.till.expectedCash, 1000);
});
