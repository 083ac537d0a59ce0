import assert from 'node:assert/strict';
import { it } from 'node:test';
import { testStore } from '../../testing/test-store.ts';
import { readNumber } from './read-number.ts';

const read = (text) => readNumber(text, { decimals: 2, max: 1e10, mark: () => undefined });
const priced = (...prices) =>
  `sku;name;price\n${prices.map((price, at) => `P${at};Tea;${price}\n`).join('')}`;

it('reads every spelling that has one meaning', () => {
  const spellings = {
    0: ['0', '0.00', '0,00', '$0', '-0'],
    50: ['.5', ',50', '0,5', '0.500'],
    200: ['2', '2.', '2,-', 'Fr. 2.–', '２'],
    230: [
      '2.3',
      '2,30',
      '$2.30',
      '2,30 €',
      '€\u00a02,30',
      'US$ 2.30',
      '2.30 usd',
      'R$ 2,30',
      '2,30 zł',
      '2.3000',
      '2,300E+00',
    ],
    123450: ['1,234.50', '1.234,50', '1 234,5', '1\u202f234,50', '1’234.50', "CHF 1'234.50"],
    123456700: ['1,234,567', '1.234.567', '₹12,34,567.00'],
    '-230': ['-2.30', '−2,30', '-$2.30', '$-2.30', '(2.30)'],
  };
  for (const [value, texts] of Object.entries(spellings)) {
    for (const text of texts) assert.equal(read(text), Number(value), text);
  }
});

it('neither rounds nor guesses', () => {
  for (const text of [
    'free',
    '99¢',
    '99p',
    '2 for 3',
    '1 2',
    '1,2,3',
    '01.02.2024',
    '1e3',
    '5%',
    '1-2',
    '0x10',
  ]) {
    assert.match(read(text).message, /is not a number/, text);
  }
  assert.match(read('1.23E+03').message, /scientific notation/);
  assert.match(read('0.125').message, /more than 2 decimals/);
  assert.match(read('99999999999999999999').message, /too large/);
  assert.equal(
    read('1,234').message,
    '"1,234" is ambiguous: it is 1234 with a decimal point, and 1.234 with a decimal comma.',
  );
});

it('settles 1.200 by the decimal mark that the rest of the file shows', async (t) => {
  const store = await testStore(t);
  await store.import(priced('1.200', '2,50'));
  assert.equal((await store.product('P0')).price, 120000);
  await store.import(priced('1.200', '2.50'));
  assert.equal((await store.product('P0')).price, 120);
  await store.import('sku;name;price;stock\nS;Tea;2,50;1.200\n');
  assert.equal((await store.product('S')).onHand, 1_200_000);
});

it('asks when the file shows no decimal mark, or both, and takes the answer', async (t) => {
  const store = await testStore(t);
  for (const file of [priced('1.200', '3'), priced('1.200', '2,50', '2.50')]) {
    assert.deepEqual(
      (await store.import(file)).errors.map(({ row, code }) => [row, code]),
      [[2, 'ambiguous-number']],
    );
  }
  await store.import(priced('1.200', '3'), { decimal: 'comma' });
  assert.equal((await store.product('P0')).price, 120000);
});

it('reads a currency with no decimals', async (t) => {
  const store = await testStore(t, { currency: 'JPY', locale: 'ja-JP' });
  await store.import(priced('￥1,200', '980円'));
  assert.deepEqual(
    [(await store.product('P0')).price, (await store.product('P1')).price],
    [1200, 980],
  );
  assert.match((await store.errorsOf(priced('9.50'))).join(), /must be a whole number/);
});

it('reads a currency with three decimals', async (t) => {
  const store = await testStore(t, { currency: 'KWD' });
  await store.import('sku,name,price\nA,Tea,1.255\n');
  assert.equal((await store.product('A')).price, 1255);
});
