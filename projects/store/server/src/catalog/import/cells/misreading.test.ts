import assert from 'node:assert/strict';
import { it } from 'node:test';
import writeExcelFile from 'write-excel-file/node';
import { testStore } from '../../testing/test-store.ts';
import { workbook } from '../../testing/workbook.ts';

it('converts a unit that it can, and refuses or names any other', async (t) => {
  const store = await testStore(t);
  const weighed = 'Price: $4.00, Stock: 1.500 kg, Sold by: weight';
  for (const [columns, cells, read] of [
    ['Price [pence]', '250', 'Price: $2.50'],
    ['price_in_cents,cost (ct)', '250,99', 'Price: $2.50, Cost: $0.99'],
    ['Price (wholesale),RRP', '1,2', 'Price: $2.00, Cost: $1.00'],
    ['Price (old),Price (new)', '1,2', 'Price: $2.00'],
    ['Price incl. VAT,Price excl. VAT', '1.20,1', 'Price: $1.00'],
    ['Price (per lb),Unit price', '1,2', 'Price: $2.00'],
    ['Price per kg', '4', 'Price: $4.00, Sold by: weight'],
    ['Price,On hand [grams]', '4,1500', weighed],
    ['Price,Stock', '4,1500 g', weighed],
    ['Price,Stock\n,,cents,g', '400,1500', weighed],
    ['Price,Stock', '4,12 pcs', 'Price: $4.00, Stock: 12'],
    ['Price,In stock?', '4,1', 'Price: $4.00'],
    ['Price,In stock', '4,yes', 'Price: $4.00'],
    ['Price (ex 20% VAT),Stock (31/12)', '4,2', 'Price: $4.00, Stock: 2'],
    ['Price,Stock (min)', '4,2', 'Price: $4.00'],
    ['Price,Stock ($)', '4,80', 'Price: $4.00'],
  ]) {
    assert.deepEqual(
      await store.previewOf(`sku,name,${columns}\nA,Ham,${cells}`),
      [`A Ham: ${read}`],
      columns,
    );
  }
  for (const columns of [
    'Price (per 100 g)',
    'Price/lb',
    'Price (000s)',
    'Price (case of 12)',
    'Price,Stock (oz)',
    'Price,Qty (dozens)',
  ]) {
    await assert.rejects(
      store.import(`sku,name,${columns}\nA,Ham,4`),
      /in a unit that the store does not use/,
      columns,
    );
  }
  assert.match(
    await store.notesOf('sku,name,price,Stock (cases)\nA,Ham,4,2'),
    /"Stock \(cases\)" is read as the stock/,
  );
  assert.match(await store.notesOf('sku,name,Price (EUR)\nA,Ham,4'), /marked EUR are taken as USD/);
  assert.match(
    await store.notesOf('sku,name,Price (inc VAT)\nA,Ham,4'),
    /prices do not include tax/,
  );
});

it('skips totals and headings, and no product that looks like one', async (t) => {
  const store = await testStore(t);
  const list = (row) => `sku;name;price;stock\nA;Ham;1,50;2\nB;Jam;2,25;3\n${row}`;
  for (const row of [
    'TOTAL:;;9;',
    'Summe;Feinkost;3,75;5',
    ';Subtotal;;5',
    'Total deli;x;3,75;',
    ';;3,75;5',
    '2;Total;3,75;5',
    '-;Total;9;',
    'TOTAL;Stock value;9,75;',
    'BREAD;BREAD;---;---',
    'DAIRY;;;',
    'Printed 3 May',
  ]) {
    const { created, skipped, notes, errors } = await store.import(list(row), { dryRun: true });
    assert.deepEqual([created, skipped, errors], [2, 1, []], row);
    assert.match(notes.join(), /are skipped: row 4/);
  }
  for (const row of ['C;Total;3,75;5', 'TOTAL;Total yoghurt;2;1', 'TOTAL-5;Yoghurt;3,75;5']) {
    assert.equal((await store.previewOf(list(row))).length, 3, row);
  }
  assert.match(await store.notesOf(list('C;Total;3,75;5')), /though they may be totals: C\./);
  for (const row of ['C-3;;;', ';Total yoghurt;2;1', 'C,Fig jam,3.90,1', ';;7;']) {
    assert.notDeepEqual(await store.errorsOf(list(row)), [], row);
  }
});

it('stores a barcode as a scanner reads it', async (t) => {
  const store = await testStore(t);
  for (const [heading, cell, stored] of [
    ['barcode', '36000291452', '036000291452'],
    ['UPC', '1234567895', '001234567895'],
    ['barcode', '1234567895', '1234567895'],
    ['barcode', '36000291453', '36000291453'],
    ['barcode', '0-36000-29145-2', '036000291452'],
    ['barcode', 'ISBN 978–1–00–000000–9', '9781000000009'],
    ['barcode', '12-345', '12-345'],
    ['barcode', 'No barcode', undefined],
    ['barcode', '0', undefined],
  ]) {
    assert.deepEqual(await store.previewOf(`sku,name,price,${heading}\nA,Ham,1,${cell}`), [
      `A Ham: Price: $1.00${stored ? `, Barcode: ${stored}` : ''}`,
    ]);
  }
});

it('notices a SKU that lost its zeros, whatever became of its name', async (t) => {
  const store = await testStore(t);
  await store.import('sku,name,price\n0031,Seed bun,1');
  for (const rows of ['31,SEED BUN,1', '031,Seed buns x4,1', '31,Large seed bun,1', '31,,1']) {
    assert.match(
      (await store.errorsOf(`sku,name,price\n${rows}`)).join(),
      /SKU 0031 with its leading zeros lost/,
      rows,
    );
  }
  assert.match((await store.errorsOf('sku,price\n31,2')).join(), /leading zeros lost/);
  assert.match(await store.notesOf('sku,name,price\n31,Vinegar,1'), /leading zeros: 31 \(0031\)/);
});

it('does not take a price that a comma has split for two values', async (t) => {
  const store = await testStore(t);
  assert.match(
    (await store.errorsOf('sku,name,price,cost,stock\nA,Ham,4,25')).join(),
    /4,25 looks like one price/,
  );
  assert.match(
    await store.notesOf('sku,name,price,stock,cost\nA,Ham,4,25'),
    /Short rows.*row 2 \(4,25\)/,
  );
  assert.match(
    await store.notesOf('sku,name,price,cost\nA,Ham,4,25'),
    /cost is above the price: A\./,
  );
});

it('names or counts all that it leaves out', async (t) => {
  const store = await testStore(t);
  const extras = Array.from({ length: 22 }, (_, at) => `x${at}`);
  const wide = `List\nsku,name,price,${extras},Shelf count\nA,Ham,1${','.repeat(23)}12`;
  assert.match(
    await store.notesOf(wide),
    /above it are not imported: 1\.\n.*not imported: Shelf count, x0,.* and 3 more\./,
  );
  const unheaded = await workbook([
    {
      name: 'List',
      rows: [
        ['sku', 'name', 'price'],
        ['A', 'Ham', 1, 12],
      ],
    },
  ]);
  assert.match(await store.notesOf(unheaded), /not imported: column D\./);
});

it('takes a rare heading by itself only where the usual ones are not enough', async (t) => {
  const store = await testStore(t);
  const usual = 'sku,name,price,Categories\nA,Ham,1,Deli';
  assert.deepEqual(await store.previewOf(usual), ['A Ham: Price: $1.00']);
  assert.match(await store.notesOf(usual), /"Categories" may be the category/);
  assert.deepEqual(await store.previewOf('Art.-Nr.;Bezeichnung;Preis;Bestand\nA;Ham;1;2'), [
    'A Ham: Price: $1.00, Stock: 2',
  ]);
});

it('does not choose between a price that it cannot place and another', async (t) => {
  const store = await testStore(t);
  await assert.rejects(
    store.import('sku,name,Price (members),Selling price\nA,Ham,1,2'),
    /"Price \(members\)" and "Selling price" could both be the price/,
  );
});

it("names what a workbook's formats and merged cells hide", async (t) => {
  const store = await testStore(t);
  const sheet = (...rows) =>
    writeExcelFile([['sku', 'name', 'price', 'category'], ...rows]).toBuffer();
  for (const format of ['0"p"', '0"."00']) {
    const errors = await store.errorsOf(await sheet(['A', 'Ham', { value: 350, format }]));
    assert.match(errors.join(), /holds 350, and its format shows it as "(350p|3.50)"/);
  }
  const merged = await sheet(
    ['A', 'Ham', 1, { value: 'Deli', rowSpan: 2 }],
    ['B', 'Brie', 1, null],
  );
  assert.match(await store.notesOf(merged), /merged over several rows/);
});

it('names the true cause', async (t) => {
  const store = await testStore(t);
  const errorOf = async (column, cell) =>
    (await store.errorsOf(`sku,name,price,${column}\nA,Ham,1,${cell}`)).join();
  assert.match(await errorOf('barcode', '0112345\x1d10AB'), /control character \(U\+001D\)/);
  assert.match(
    await errorOf('tax rate', '0'),
    /2 of the store's tax rates are 0%: Standard and Tax-free/,
  );
  assert.match(await errorOf('stock', '3 lb'), /not in kilograms or grams/);

  const long = (size) => `sku,name,price,body\nA,Ham,1,"${'x'.repeat(size)}"\n`;
  assert.deepEqual(await store.errorsOf(long(400_000)), []);
  await assert.rejects(store.import(long(4_300_000)), /Row 2 is too long/);
  const stray = Buffer.concat([
    Buffer.from('sku,name,price\nA,Pâté,1\nB,Caf'),
    Buffer.from([0xe9]),
    Buffer.from(',1'),
  ]);
  assert.match(
    (await store.errorsOf(stray)).join(),
    /^3 name: .*mixes UTF-8 with another encoding/,
  );
});
