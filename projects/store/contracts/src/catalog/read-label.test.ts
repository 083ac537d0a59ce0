import assert from 'node:assert/strict';
import { it } from 'node:test';
import { barcodeForms, checkDigit, readLabel, scaleLayoutFault } from './public-api.ts';

const checked = (digits) => digits + checkDigit(digits);
const scaleLabels = ['21IIIIIWWWWWC', '22IIIIIPPPPPC', '23IIIIIWWW.WWC', '2IIIIIXPPPPC'];
const read = (code, more = {}) => readLabel(code, { currencyDecimals: 2, scaleLabels, ...more });

it('gives UPC-E and UPC-A for each other, in all four patterns', () => {
  for (const [upcE, upcA] of [
    ['04252614', '042100005264'],
    ['01234531', '012300000451'],
    ['01234543', '012340000053'],
    ['01234565', '012345000065'],
  ]) {
    assert.ok(barcodeForms(upcE).includes(upcA), upcE);
    assert.ok(barcodeForms(`0${upcA}`).includes(upcE), upcA);
  }
  assert.ok(!barcodeForms('04252615').some((form) => form.length === 12));
});

it("reads a scale's weight or price by its prefix", () => {
  assert.deepEqual(read(checked('210012300455')), {
    codes: [checked('210012300000'), '00123', '123'],
    weight: 455,
  });
  assert.equal(read(checked('220012301299')).price, 1299);
  assert.equal(read(checked('230012300125')).weight, 1250);
  for (const start of ['', '0']) assert.equal(read(start + checked('20012370599')).price, 599);
});

it('takes no misread label, and no other barcode, for one', () => {
  const label = checked('210012300455');
  for (const code of [
    label.replace('455', '456'),
    checked('240012300455'),
    '4006381333931',
    'lemon',
  ]) {
    assert.equal(read(code), undefined, code);
  }
});

it('reads GS1 codes as scanned, as printed and as links', () => {
  const gtin = '04006381333931';
  for (const code of [
    `01${gtin}3103000455`,
    `]C101${gtin}1727013110LOT31\u001d3103000455`,
    `(01)${gtin}(10)A1(3103)000455`,
    `https://example.com/01/4006381333931?3103=000455`,
  ]) {
    assert.deepEqual([read(code).codes, read(code).weight], [[gtin], 455], code);
  }
  assert.equal(read(`01${gtin}3202000100`).weight, 454);
  assert.equal(read(`01${gtin}3103001000`, { weightUnit: 'lb' }).weight, 2205);
  assert.equal(read(`01${gtin}39221299`).price, 1299);
  assert.equal(read(`01${gtin}3006`).count, 6000);
  assert.equal(read('0104006381333932'), undefined);
});

it('says when a layout cannot be one', () => {
  assert.deepEqual(scaleLabels.filter(scaleLayoutFault), []);
  for (const layout of ['IIIIIIIWWWWWC', '21IIIIIWWWC', '21IIIIIWWPPPC', '21IIIIIWWWWWW']) {
    assert.ok(scaleLayoutFault(layout), layout);
  }
});
