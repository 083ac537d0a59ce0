import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, it } from 'node:test';
import { parse } from 'csv-parse/sync';
import { sum } from '#store/contracts/pricing';
import { startStoreServer } from '../../testing/store-server.ts';
import { seedDemoSales } from '../demo-sales.ts';
import { readSale } from './read-sale.ts';
import { line, openTestShop } from '../testing/test-shop.ts';

let server;
/** Every receipt of the demo store, newest first. */
let receipts;
const read = async (path) => (await server.as('manager').get(path)).body;

before(async () => {
  server = await startStoreServer({ demo: true });
  const { items } = await read('/sales?pageSize=200');
  const rest = await read('/sales?pageSize=200&page=2');
  receipts = await Promise.all(
    [...items, ...rest.items].map(({ id }) => readSale(server.context.db, id)),
  );
});
after(() => server.close());

async function numbersFound(filter) {
  const numbers = [];
  for (let page = 1; ; page++) {
    const { items, total } = await read(
      `/sales?${new URLSearchParams({ ...filter, page, pageSize: 7 })}`,
    );
    numbers.push(...items.map(({ number }) => number));
    if (items.length === 0) return { numbers, total };
  }
}

it('seeds three weeks of numbered receipts and closed tills, once', async () => {
  await seedDemoSales(server.context);
  assert.ok(receipts.length > 100);
  assert.equal((await read('/sales')).total, receipts.length);
  assert.deepEqual(
    receipts.map(({ number }) => number),
    receipts.map((_, index) => receipts.length - index),
  );
  const tills = await read('/tills?status=closed');
  assert.equal(
    sum(tills.items.map((till) => till.cashSales + till.cardSales)),
    sum(receipts.map(({ total }) => total)),
  );
});

it('finds, counts and pages by each filter and by several at once', async () => {
  const sample = receipts[60];
  const [from, to] = [receipts[100].day, receipts[30].day];
  const { productId } = sample.lines[0];
  const passes = {
    number: (sale, number) => sale.number === number,
    reference: (sale, start) => sale.id.startsWith(start.toLowerCase()),
    from: (sale, day) => sale.day >= day,
    to: (sale, day) => sale.day <= day,
    cashierId: (sale, id) => sale.cashierId === id,
    productId: (sale, id) => sale.lines.some((sold) => sold.productId === id),
    total: (sale, total) => sale.total === total,
  };
  for (const filter of [
    { number: sample.number },
    { reference: sample.id.slice(0, 8).toUpperCase() },
    { from, to },
    { cashierId: 'demo-manager' },
    { cashierId: 'demo-cashier', from, to },
    { productId },
    { productId, from, to, cashierId: sample.cashierId },
    { productId, total: sample.total },
    { total: sample.total },
  ]) {
    const numbers = receipts
      .filter((sale) => Object.entries(filter).every(([key, value]) => passes[key](sale, value)))
      .map(({ number }) => number);
    assert.ok(numbers.length > 0);
    assert.deepEqual(
      await numbersFound(filter),
      { numbers, total: numbers.length },
      JSON.stringify(filter),
    );
  }
  assert.deepEqual(await numbersFound({ from: to, to: from }), { numbers: [], total: 0 });
});

it('reports figures that equal the sums of the receipts', async () => {
  const [from, to] = [receipts[100].day, receipts[30].day];
  const inPeriod = receipts.filter(({ day }) => day >= from && day <= to);
  const report = await read(`/reports/sales?from=${from}&to=${to}`);
  const sales = sum(inPeriod.map(({ total }) => total));
  assert.deepEqual(
    [report.saleCount, report.sales, report.tax, report.averageBasket],
    [
      inPeriod.length,
      sales,
      sum(inPeriod.map(({ tax }) => tax)),
      Math.round(sales / inPeriod.length),
    ],
  );
  for (const { day, sales } of report.days) {
    assert.equal(sales, sum(inPeriod.filter((sale) => sale.day === day).map(({ total }) => total)));
  }
  const byProduct = Map.groupBy(
    inPeriod.flatMap(({ lines }) => lines),
    ({ productId }) => productId,
  );
  const takings = [...byProduct.values()].map((lines) => sum(lines.map(({ total }) => total)));
  assert.deepEqual(
    report.topProducts.map(({ sales }) => sales),
    takings.sort((a, b) => b - a).slice(0, 10),
  );
});

it('refuses a period that is backwards, too long or no date', async () => {
  for (const report of ['sales', 'tax', 'end-of-day', 'tax/export', 'end-of-day/export']) {
    for (const [period, detail] of [
      ['from=2026-02-02&to=2026-02-01', /^The period ends before it starts\.$/],
      ['from=2020-01-01&to=2026-01-01', /^The period is too long\./],
      ['from=2026-02-30&to=2026-03-05', /from/],
    ]) {
      const problem = await read(`/reports/${report}?${period}`);
      assert.equal(problem.status, 400);
      assert.match(problem.detail, detail);
    }
  }
});

it("counts by the store's days when the clocks go back, and a refund on its own day", async (t) => {
  const shop = await openTestShop({ timeZone: 'America/New_York' });
  t.after(() => shop.server.close());
  await shop.server.context.db
    .updateTable('tills')
    .set({ openedAt: '2025-01-01T00:00:00.000Z' })
    .execute();
  const lemon = await shop.product(100);
  // 2 November 2025 lasted 25 hours there: from 04:00 UTC until 05:00 UTC the next day.
  const times = ['11-02T03:59:59', '11-02T04:00:00', '11-03T04:59:59', '11-03T05:00:00'];
  let sale;
  for (const time of times)
    sale = await shop.sell([line(lemon), line(lemon)], 200, { offlineAt: `2025-${time}Z` });
  await shop.refund(sale.id);

  const report = await shop.read('/reports/sales?from=2025-10-31&to=2025-11-03');
  assert.deepEqual(
    [report.days.map(({ saleCount }) => saleCount), report.refunds],
    [[0, 1, 2, 1], 0],
  );
  const found = await shop.read(`/sales?from=2025-11-02&to=2025-11-02&productId=${lemon.id}`);
  assert.deepEqual([found.total, found.items.map(({ number }) => number)], [2, [3, 2]]);
  const { day } = await shop.server.context.db
    .selectFrom('refunds')
    .select('day')
    .executeTakeFirst();
  const { refundCount, refunds, net } = await shop.read(`/reports/sales?from=${day}&to=${day}`);
  assert.deepEqual([refundCount, refunds, net], [1, 200, -200]);
});

it('exports what the filter finds, oldest first', async () => {
  const rows = parse(await read('/sales/export?cashierId=demo-manager'), {
    columns: true,
    bom: true,
  });
  assert.deepEqual(
    rows.map((row) => [Number(row.receipt), row.total]),
    receipts
      .filter((sale) => sale.cashierId === 'demo-manager')
      .map((sale) => [sale.number, (sale.total / 100).toFixed(2)])
      .reverse(),
  );
});

it('exports across its batches, with no name that could run as a formula', async (t) => {
  const shop = await openTestShop();
  t.after(() => shop.server.close());
  const { db } = shop.server.context;
  await shop.sell([line(await shop.product(100))], 100);
  const first = await db.selectFrom('sales').selectAll().executeTakeFirst();
  const copies = Array.from({ length: 1000 }, (_, index) => ({
    ...first,
    number: index + 2,
    id: randomUUID(),
    cashierName: '=1+1',
  }));
  await db.insertInto('sales').values(copies).execute();
  const rows = parse(await shop.read('/sales/export'), { columns: true, bom: true });
  assert.deepEqual(
    rows.map((row) => Number(row.receipt)),
    [1, ...copies.map(({ number }) => number)],
  );
  assert.equal(rows[1].cashier, "'=1+1");
});

it("exports each refund on the day that it was paid, so that a day's rows add up to its report", async (t) => {
  const shop = await openTestShop({ locale: 'de-DE' });
  t.after(() => shop.server.close());
  const { db } = shop.server.context;
  await db.updateTable('tills').set({ openedAt: '2025-01-01T00:00:00.000Z' }).execute();
  const gin = await shop.product(1000, { taxRateId: 'tax-20' });
  const payments = [{ method: 'card', amount: 1200 }];
  const old = await shop.sell([line(gin)], 1200, { payments, offlineAt: '2025-03-01T12:00:00Z' });
  await shop.refund(old.id, { method: 'card' });
  const { day } = await shop.sell([line(gin, 2000)], 2400);
  const exported = async (query, delimiter = ',') =>
    parse(await shop.read(`/sales/export?from=${day}&to=${day}&refunds=true${query}`), {
      columns: true,
      bom: true,
      delimiter,
    });

  const rows = await exported('');
  assert.partialDeepStrictEqual(rows, [
    { kind: 'sale', receipt: '2', day, total: '24.00', tax: '4.00', cash: '24.00' },
    { kind: 'refund', receipt: '1', day, total: '-12.00', tax: '-2.00', card: '-12.00' },
  ]);
  const { sales, refunds } = await shop.read(`/reports/end-of-day?from=${day}&to=${day}`);
  for (const figure of ['total', 'tax', 'cash', 'card']) {
    assert.equal(sum(rows.map((row) => row[figure] * 100)), sales[figure] - refunds[figure]);
  }
  assert.equal((await exported('&spreadsheet=true', ';'))[1].total, '-12,00');
  assert.deepEqual(await exported('&cashierId=nobody'), []);

  const refund = await db.selectFrom('refunds').selectAll().executeTakeFirst();
  const copies = Array.from({ length: 250 }, (_, at) => ({
    ...refund,
    id: randomUUID(),
    position: at + 2,
  }));
  await db.insertInto('refunds').values(copies).execute();
  assert.equal((await exported('')).length, 252);
});
