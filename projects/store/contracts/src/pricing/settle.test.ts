import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as fc from 'fast-check';
import { dueBy, settleRounded } from './public-api.ts';

it('has 0.02 due in cash after 1.38 is paid for 1.38, where cash rounds to 0.05', () => {
  const payments = [{ method: 'cash', amount: 138 }];
  assert.equal(settleRounded(138, payments, 5).due, 2);
  assert.deepEqual(dueBy(138, payments, 5), { cash: 2, card: 0 });
});

it('is settled by what is due in either tender, and by nothing less', () => {
  const method = fc.constantFrom('cash', 'card');
  const earlier = fc.array(fc.record({ method, amount: fc.nat(100) }), { maxLength: 3 });
  const coins = fc.constantFrom(1, 5, 10, 50);
  fc.assert(
    fc.property(fc.nat(300), earlier, method, coins, (total, payments, last, coin) => {
      const amount = dueBy(total, payments, coin)[last];
      const dueAfter = (paid) =>
        settleRounded(total, [...payments, { method: last, amount: paid }], coin).due;
      assert.equal(dueAfter(amount), 0);
      if (amount > 0) assert.equal(dueAfter(amount - 1), 1);
    }),
    { seed: 20_261_224, numRuns: 500 },
  );
});
