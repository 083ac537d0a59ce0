import assert from 'node:assert/strict';
import { sum } from '#store/contracts/pricing';

/** Checks the server's reports against its receipts, and both against what really happened. */
export async function checkBooks(shop, { sold, card, shifts }) {
  const receipts = await Promise.all(sold.map((id) => shop.read(`/sales/${id}`)));
  const refunds = receipts.flatMap((receipt) => receipt.refunds);
  const period = `from=${shop.till.openedAt.slice(0, 10)}&to=${new Date().toISOString().slice(0, 10)}`;
  const report = await shop.read(`/reports/end-of-day?${period}`);
  const { rates } = await shop.read(`/reports/tax?${period}`);
  const total = (rows, figure) => sum(rows.map((row) => row[figure]));
  assert.deepEqual([report.sales.count, report.refusedCount], [sold.length, 0]);
  assert.equal(
    report.sales.card - report.refunds.card,
    card,
    'The terminal differs from the report.',
  );
  for (const [kind, rows] of Object.entries({ sales: receipts, refunds })) {
    for (const figure of ['total', 'tax', 'cash', 'card'])
      assert.equal(report[kind][figure], total(rows, figure));
    assert.equal(total(rates, `${kind}Tax`), total(rows, 'tax'));
    assert.equal(total(rates, `${kind}Net`), total(rows, 'total') - total(rows, 'tax'));
  }

  const { items } = await shop.read('/tills?status=closed&pageSize=100');
  for (const { id, difference, expectedCard } of items) {
    assert.equal(difference, 0, 'A drawer differs from its till.');
    assert.equal(expectedCard, shifts.get(id), "A shift's terminal total differs from its till.");
  }
}
