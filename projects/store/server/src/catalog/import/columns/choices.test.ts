import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { it } from 'node:test';
import iconv from 'iconv-lite';
import { writeCsv } from '../../../csv/public-api.ts';
import { badRows } from '../../public-api.ts';
import { manyProducts, testStore } from '../../testing/test-store.ts';
import { workbook } from '../../testing/workbook.ts';

const refusal = (promise) =>
  promise.then(
    () => assert.fail('It was accepted.'),
    (error) => ({ message: error.message, ...error.extras }),
  );
const ODD = (...rows) => ['Spring list', 'Our no.;What;Trade;Shelf', ...rows].join('\n');
const COLUMNS = ['A=sku', 'what=name', 'D=price'];

it('shows each column of a file that it cannot place, with samples', async (t) => {
  const store = await testStore(t);
  const { choose, reading } = await refusal(store.import(ODD('A;Ham;3;4', 'B;Jam;3;5')));
  assert.deepEqual([choose, reading.headerRow], ['column', 2]);
  assert.deepEqual(reading.columns.slice(2), [
    { letter: 'C', heading: 'Trade', samples: ['3'], use: 'skip' },
    { letter: 'D', heading: 'Shelf', samples: ['4', '5'], use: 'skip' },
  ]);
  await assert.rejects(
    store.import(ODD('A;Ham;3;4'), { column: 'Till=price' }),
    /no column "Till"/,
  );
});

it('remembers the choices of an import, and not of a preview, until told to forget', async (t) => {
  const store = await testStore(t);
  await store.import(ODD('A;Ham;3;4'), { column: COLUMNS, dryRun: true });
  await assert.rejects(store.import(ODD('A;Ham;3;4')), /could not be found/);

  await store.import(ODD('A;Ham;3;4'), { column: COLUMNS, decimal: 'comma' });
  const next = `Summer\n${ODD('B;Jam;3;1.200')}`;
  assert.deepEqual(await store.previewOf(next), ['B Jam: Price: $1,200.00']);
  assert.match(await store.notesOf(next), /choices made for an earlier file/);
  assert.deepEqual(await store.previewOf(next, { column: 'C=price' }), ['B Jam: Price: $3.00']);
  // What a file shows of itself comes before what an earlier one needed.
  assert.equal(
    (await store.previewOf(ODD('B;Jam;3;1.200', 'C;Tea;1;2.50')))[0],
    'B Jam: Price: $1.20',
  );
  await assert.rejects(store.import(next, { forget: 'true' }), /could not be found/);

  await store.import('sku,name,price,stock\nS,Salt,1,5', { column: 'stock=skip' });
  await store.import('sku,name,price,stock\nS,Salt,1,6', { forget: 'true' });
  assert.deepEqual(await store.previewOf('sku,name,price,stock\nS,Salt,1,7'), [
    'S Salt: Stock: 6 → 7',
  ]);
});

it('takes the header row, or none, and a name as the SKU', async (t) => {
  const store = await testStore(t);
  const column = ['A=skuAndName', 'B=priceCents'];
  assert.deepEqual(await store.previewOf('Ham;400\nJam;250', { headerRow: 0, column }), [
    'Ham Ham: Price: $4.00',
    'Jam Jam: Price: $2.50',
  ]);
  const twoLists = 'sku,name,price\nA,Old,1\nname,sku,price\nNew,B,2';
  assert.deepEqual(await store.previewOf(twoLists, { headerRow: 3 }), ['B New: Price: $2.00']);
});

it('asks which sheet, remembers it, and names those that it leaves out', async (t) => {
  const store = await testStore(t);
  const sheet = (name, hidden = false) => ({
    name,
    hidden,
    rows: [
      ['sku', 'name', 'price'],
      [name, name, 1],
    ],
  });
  const file = await workbook([
    sheet('Tea'),
    sheet('Jam'),
    sheet('Old', true),
    { name: 'Empty', rows: [] },
  ]);
  assert.partialDeepStrictEqual(await refusal(store.import(file)), {
    choose: 'sheet',
    reading: { sheets: ['Tea', 'Jam', 'Old', 'Empty'] },
  });
  await assert.rejects(store.import(file, { sheet: 'Ham' }), /no sheet "Ham"/);
  await store.import(file, { sheet: 'jam' });
  assert.deepEqual([(await store.product('Jam')).name, await store.count()], ['Jam', 1]);
  assert.match(
    await store.notesOf(file),
    /"Jam" was read. These sheets are not imported: "Tea", "Old" \(hidden\)\./,
  );
});

it('asks for an encoding that reads two ways, and reuses the answer only where it fits', async (t) => {
  const store = await testStore(t);
  const file = (name, encoding) => iconv.encode(`sku,name,price\nA,${name},1`, encoding);
  const { choose, message } = await refusal(store.import(file('Kaşar', 'windows-1254')));
  assert.equal(choose, 'encoding');
  assert.match(message, /"Kaþar" in Windows-1252.*"Kaşar" in Windows-1254/);

  await store.import(file('Kaşar', 'windows-1254'), { encoding: 'windows-1254' });
  await store.import(file('Tereyağı', 'windows-1254'));
  assert.equal((await store.product('A')).name, 'Tereyağı');
  await store.import(file('Śledź z mąką', 'windows-1250'));
  assert.equal((await store.product('A')).name, 'Śledź z mąką');
});

it('does not ask about letters in a column that it leaves out', async (t) => {
  const store = await testStore(t);
  const file = iconv.encode('sku,name,price,remark\nA,Tea,1,Kaşar', 'windows-1254');
  assert.deepEqual(await store.previewOf(file), ['A Tea: Price: $1.00']);
});

it('gives every bad row with its reasons, as text that cannot run', async (t) => {
  const store = await testStore(t);
  const file = `${manyProducts(250, 'x')}OK,Fine,1,1\n=1+1,,-2,1\n`;
  const { header, rows } = await badRows(store.db, Buffer.from(file), {});
  const lines = (await text(writeCsv(header, rows))).trimEnd().split('\n');
  assert.equal(lines.length, 252);
  assert.equal(
    lines.at(-1),
    "253,price: This cannot be negative. name: The name is missing.,'=1+1,,'-2,1",
  );
});
