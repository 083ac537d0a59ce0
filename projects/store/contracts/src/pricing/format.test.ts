import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as fc from 'fast-check';
import {
  addDays,
  decimalMark,
  formatMoney,
  formatPercent,
  formatQuantity,
  parseDecimal,
  storeDay,
  toDecimal,
} from './public-api.ts';

const money = (amount, currency, currencyDecimals, locale = 'en-US') =>
  formatMoney(amount, { currency, currencyDecimals, locale }).replace(/\s/g, ' ');

it('writes money with 0, 2 and 3 decimals', () => {
  assert.equal(money(1230, 'JPY', 0), '¥1,230');
  assert.equal(money(-5, 'USD', 2), '-$0.05');
  assert.equal(money(123_450, 'EUR', 2, 'de-DE'), '1.234,50 €');
  assert.equal(money(1230, 'KWD', 3), 'KWD 1.230');
  assert.equal(money(Number.MAX_SAFE_INTEGER, 'USD', 2), '$90,071,992,547,409.91');
});

it('writes quantities and percentages', () => {
  assert.deepEqual(
    [formatQuantity(2000, 'en'), formatQuantity(450, 'en', true), formatPercent(8875, 'en')],
    ['2', '0.450 kg', '8.875%'],
  );
});

it('reads numbers as people type them', () => {
  for (const [text, locale, value] of [
    ['2.3', 'en', 230],
    ['2,30', 'en', 230],
    [' .5 ', 'en', 50],
    ['5.', 'en', 500],
    ['1,234', 'en', 123_400],
    ['1,23,456.5', 'en-IN', 12_345_650],
    ['1.234,56', 'de', 123_456],
    ['2.30', 'de', 230],
    ['1 234,5', 'fr', 123_450],
    ['１２', 'ja', 1200],
    ['-0', 'en', 0],
    ['1.100', 'en', 110],
  ]) {
    assert.deepEqual(parseDecimal(text, 2, locale), { value }, text);
  }
});

it('says why it cannot read a number, and never rounds or guesses', () => {
  assert.deepEqual(parseDecimal('2.345', 2), { error: 'Use at most 2 decimals.' });
  assert.deepEqual(parseDecimal('2.5', 0), { error: 'Enter a whole number.' });
  assert.deepEqual(parseDecimal('1,250', 3), {
    error: 'This could mean two things. Enter 1250 or 1.250.',
  });
  for (const text of ['', '.', 'two', '1e3', '1.2.3', '1 2', '9'.repeat(20)]) {
    assert.ok('error' in parseDecimal(text, 2), text);
  }
});

it('reads back whatever it writes', async () => {
  await fc.assert(
    fc.property(
      fc.maxSafeInteger(),
      fc.constantFrom(0, 2, 3),
      fc.constantFrom('en', 'de', 'ar-EG'),
      (value, decimals, locale) => {
        const text = toDecimal(value, decimals).replace('.', decimalMark(locale));
        assert.deepEqual(parseDecimal(text, decimals, locale), { value });
      },
    ),
    { seed: 20_261_220 },
  );
});

it("gives the store's date on both sides of a clock change", () => {
  const days = ['03-28T22:59:59', '03-28T23:00:00', '03-29T21:59:59', '03-29T22:00:00'].map(
    (time) => storeDay(`2026-${time}Z`, 'Europe/Berlin'),
  );
  assert.deepEqual(days, ['2026-03-28', '2026-03-29', '2026-03-29', '2026-03-30']);
  assert.equal(addDays('2028-03-01', -1), '2028-02-29');
});
