import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as fc from 'fast-check';
import {
  exceedsDiscountLimit,
  multiply,
  priceSale,
  refundShare,
  scale,
  settle,
  spread,
  sum,
} from './public-api.ts';

const SEEDED = { seed: 20_261_220, numRuns: 500 };
const percent = (value) => ({ kind: 'percent', value: value * 1000 });
const item = (unitPrice, more = {}) => ({ unitPrice, quantity: 1000, taxRate: 0, ...more });
const price = (lines, more = {}) => priceSale({ lines, pricesIncludeTax: false, ...more });

const anyDiscount = fc.option(
  fc.record({ kind: fc.constantFrom('percent', 'amount'), value: fc.nat(100_000) }),
  { nil: undefined },
);
const anySale = fc.record({
  pricesIncludeTax: fc.boolean(),
  discount: anyDiscount,
  lines: fc.array(
    fc.record({
      unitPrice: fc.oneof(fc.nat(300), fc.nat(99_999_999)),
      quantity: fc.integer({ min: 1, max: 50_000 }),
      taxRate: fc.constantFrom(0, 5500, 8875, 20_000, 100_000),
      discount: anyDiscount,
    }),
    { minLength: 1, maxLength: 12 },
  ),
});

it('makes 2.30 with 5% off 2.18, on a line and on the sale', () => {
  assert.equal(price([item(230, { discount: percent(5) })]).total, 218);
  assert.equal(price([item(230)], { discount: percent(5) }).total, 218);
});

it('makes 25.00 and 80.00 with 10% tax included 105.00', () => {
  const lines = [2500, 8000].map((amount) => item(amount, { taxRate: 10_000 }));
  const { total, tax } = price(lines, { pricesIncludeTax: true });
  assert.deepEqual([total, tax], [10_500, 955]);
});

it('makes 2 × 2.12 with 10% off and 20% tax added 3.82 + 0.76 = 4.58', () => {
  const sale = price([item(212, { quantity: 2000, taxRate: 20_000 })], { discount: percent(10) });
  assert.deepEqual([sale.taxes, sale.total], [[{ rate: 20_000, net: 382, tax: 76 }], 458]);
});

it('rounds a half up, even where floating point would lose it', () => {
  assert.equal(multiply(100, 1005), 101);
  assert.equal(multiply(999_999_999_999, 500), 500_000_000_000);
  assert.equal(scale(-5, 1, 2), -3);
});

it('rounds tax once for each rate, not for each line', () => {
  const lines = Array.from({ length: 10 }, () => item(4, { taxRate: 10_000 }));
  assert.equal(price(lines).tax, 4);
});

it('spreads by largest remainder, the earlier line winning a tie', () => {
  assert.deepEqual(spread(10, [1, 2, 4]), [1, 3, 6]);
  assert.deepEqual(spread(1, [0, 5, 5]), [0, 1, 0]);
});

it('never discounts below nothing', () => {
  assert.equal(price([item(50)], { discount: { kind: 'amount', value: 80 } }).total, 0);
});

it('holds discounts to the limit on each line, and stacked', () => {
  const exceeds = (...sale) => exceedsDiscountLimit(price(...sale).lines, 10_000);
  const atLimit = item(105, { discount: percent(10) });
  assert.equal(exceeds([atLimit, atLimit]), false);
  assert.equal(exceeds([item(105), item(5)], { discount: percent(10) }), false);
  assert.equal(exceeds([item(100, { discount: percent(11) }), item(9000)]), true);
  assert.equal(exceeds([atLimit], { discount: percent(10) }), true);
});

it('gives change from cash alone', () => {
  const payments = [
    { method: 'card', amount: 300 },
    { method: 'cash', amount: 1000 },
  ];
  assert.deepEqual(settle(458, payments), { due: 0, change: 842, cash: 158, card: 300 });
  assert.equal(settle(458, payments.slice(0, 1)).due, 158);
});

it('has lines that sum to the total that the receipt adds up to', async () => {
  await fc.assert(
    fc.property(anySale, (sale) => {
      const { lines, subtotal, saleDiscount, taxes, tax, total } = priceSale(sale);
      assert.equal(
        sum(lines.map((line) => line.total)),
        subtotal - saleDiscount + (sale.pricesIncludeTax ? 0 : tax),
      );
      assert.equal(sum(taxes.map((rate) => rate.net + rate.tax)), total);
      const { kind, value } = sale.discount ?? { value: 0 };
      assert.equal(
        saleDiscount,
        Math.min(subtotal, kind === 'percent' ? scale(subtotal, value, 100_000) : value),
      );
      for (const { rate, net, tax } of taxes) {
        const exact = sale.pricesIncludeTax
          ? ((net + tax) * rate) / (100_000 + rate)
          : (net * rate) / 100_000;
        assert.ok(Math.abs(tax - exact) <= 0.5001);
      }
      assert.ok(
        lines.every(
          (line) => Number.isSafeInteger(line.total) && line.tax >= 0 && line.total >= line.tax,
        ),
      );
    }),
    SEEDED,
  );
});

it('refunds what was paid, however a line is split', async () => {
  await fc.assert(
    fc.property(anySale, fc.array(fc.integer({ min: 1, max: 9000 })), (sale, sizes) => {
      for (const line of priceSale(sale).lines) {
        let refundedQuantity = 0;
        const shares = [...sizes, Infinity].map((size) => {
          const quantity = Math.min(size, line.quantity - refundedQuantity);
          const share = refundShare({ ...line, refundedQuantity }, quantity);
          refundedQuantity += quantity;
          return share;
        });
        assert.equal(sum(shares.map((share) => share.total)), line.total);
        assert.equal(sum(shares.map((share) => share.tax)), line.tax);
        assert.ok(shares.every((share) => share.tax >= 0 && share.total >= share.tax));
      }
    }),
    SEEDED,
  );
});
