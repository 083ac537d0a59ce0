import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { manyProducts, testStore } from '../../testing/test-store.ts';
import { workbook, zip } from '../../testing/workbook.ts';

const PLAIN =
  'sku,name,price,barcode\n007,Crème brûlée €,1234.50,0012345678905\nB,"Nuts, 12"" bag",0,\n';
const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const HEADER = ['sku', 'name', 'price', 'barcode'];
const sheet = (...rows) => workbook([{ name: 'Products', rows: [HEADER, ...rows] }]);

const SAME_TWO_PRODUCTS = {
  'UTF-8': PLAIN,
  'UTF-8 with a byte-order mark': `\ufeff${PLAIN}`,
  'UTF-16 with a byte-order mark': utf16(`\ufeff${PLAIN}`),
  'big-endian UTF-16': utf16(`\ufeff${PLAIN}`).swap16(),
  'UTF-16 with no mark': utf16(PLAIN),
  'Windows-1252': windows1252(PLAIN),
  'mixed line ends': PLAIN.replace('\n', '\r\n').replace('5\nB', '5\rB').trimEnd(),
  'semicolons and decimal commas':
    'sep=;\nSKU;Name;Price;EAN\n007;Crème brûlée €;1.234,50 €;0012345678905\nB;Nuts, 12" bag;0,00;\n',
  'tabs and currency signs':
    'sku\tname\tprice\tbarcode\n007\tCrème brûlée €\t$1,234.50\t0012345678905\nB\tNuts, 12" bag\t$0\tn/a\n',
  'a title, empty rows and a repeated header': `Price list; spring\n\n,,,\n${PLAIN.replace('\nB', '\n,,,\nsku,name,price,barcode\nB')}\n\n`,
  'synonyms in another order':
    'Description,UNIT_PRICE (USD),UPC,Item #,Product Name\nx,1234.5,0012345678905,007,Crème brûlée €\ny,0,,B,"Nuts, 12"" bag"\n',
  'codes kept as text, and padding':
    'sku, name, price, barcode\n="007", Crème brûlée € , 1 234.50 ,\'0012345678905\nB, "Nuts, 12"" bag" ,0,\n',
  'a workbook with a cover sheet, formats and formulas': await workbook([
    { name: 'Read me', rows: [['Prices for spring']] },
    { name: 'Old', hidden: true, rows: [HEADER, ['Z', 'Gone', 1]] },
    {
      name: 'Products',
      rows: [
        ['Price list'],
        [],
        [null, ...HEADER],
        [
          null,
          '007',
          'Crème brûlée €',
          { xml: 's="3"><f>2469/2</f><v>1234.4999999999998</v>' },
          '0012345678905',
        ],
        [
          null,
          'B',
          {
            xml: 't="inlineStr"><is><r><t>Nuts,</t></r><r><t> 12" bag</t></r><rPh><t>x</t></rPh></is>',
          },
          0,
        ],
      ],
    },
  ]),
};

describe('a file as people save it', () => {
  for (const [form, file] of Object.entries(SAME_TWO_PRODUCTS)) {
    it(`reads ${form}`, async (t) => {
      const store = await testStore(t);
      assert.deepEqual((await store.import(file)).errors, []);
      const read = async (sku) => {
        const { name, price, barcodes } = await store.product(sku);
        return [name, price, barcodes];
      };
      assert.deepEqual(await read('007'), ['Crème brûlée €', 123450, ['0012345678905']]);
      assert.deepEqual(await read('B'), ['Nuts, 12" bag', 0, []]);
      assert.equal(await store.count(), 2);
    });
  }

  it("keeps the zeros that a workbook's format shows, and every digit of a numeric barcode", async (t) => {
    const store = await testStore(t);
    await store.import(await sheet([{ xml: 's="1"><v>42</v>' }, 'Tea', 2.3, 4006381333931]));
    assert.deepEqual((await store.product('00042')).barcodes, ['4006381333931']);
  });

  it('notes what it assumed and what it left out', async (t) => {
    const store = await testStore(t);
    const { notes } = await store.import(
      windows1252('sku;name;price;stock;Supplier\nA;Café;2,50 €;1,5;x\n'),
    );
    assert.deepEqual(notes, [
      'The file was read as Windows-1252 (Western European). Check its accented letters.',
      'These columns are not imported: Supplier.',
      'Amounts marked € are taken as USD, and not converted.',
      'Sold by weight, since the stock has decimals: A.',
    ]);
  });
});

it('names the cause in each cell that is already damaged', async (t) => {
  const store = await testStore(t);
  const damaged = [
    ['A,Tea,1,4.01E+12', /^2 barcode: "4.01E\+12" was rounded by a spreadsheet/],
    ['A,Tea,1,"4,01E+12"', /^2 barcode: .* scientific notation/],
    ['1.2E+11,Tea,1,', /^2 sku: .* scientific notation/],
    ['A,Tea,1,"4,006,381,333,931"', /^2 barcode: .* saved as a number/],
    ['A,CrÃ¨me,1,', /^2 name: .* wrong encoding/],
    ['A,#N/A,1,', /^2 name: .* error "#N\/A"/],
    ['A,Tea,2,50,123', /^2 E: The row has more cells than the header/],
    ['A,Tea,2,50,\nB,Jam,1,', /^2 E: The row has more cells than the header/],
    ['A,"Tea,1,\nB,Jam 12",2,', /^2 name: Several rows have run together/],
  ];
  for (const [rows, cause] of damaged) {
    assert.match((await store.errorsOf(`${HEADER}\n${rows}\n`)).join(), cause);
  }
  const cells = [
    [[{ xml: 's="2"><v>45352</v>' }, 'Tea', 1], /^2 sku: .* into a date/],
    [['A', 'Tea', { xml: 't="e"><v>#DIV/0!</v>' }], /^2 price: .* error #DIV\/0!/],
    [['A', 'Tea', { xml: '><f>B1*2</f>' }], /^2 price: The formula has no saved result/],
    [['A', 'Tea', 1, 4010000000000], /^2 barcode: .* digits are lost/],
    [['A', 'Tea', 1, 1234567890123456e2], /^2 barcode: .* only 15 digits/],
  ];
  for (const [row, cause] of cells)
    assert.match((await store.errorsOf(await sheet(row))).join(), cause);
});

it('refuses a file that it cannot read, and says why', async (t) => {
  const store = await testStore(t);
  const twice = ['A', 'B'].map((name) => ({ name, rows: [HEADER, [name, 'Tea', 1]] }));
  const files = [
    ['', /is empty/],
    ['sku,name,price\n', /no products below it/],
    ['sku;name;amount\nA;Tea;1\n', /"price" could not be found. Row 1 has: sku, name, amount/],
    ['sku,name,price,Price\nA,Tea,1,2\n', /"price" and "Price" could both be the price/],
    ['sku,name,price\nA,Tea,1\nB,"Jam,2\n', /Row 3 never ends/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old Excel file/],
    [await zip({ 'content.xml': '<a/>' }), /not an Excel workbook/],
    [(await sheet(['A', 'Tea', 1])).subarray(0, 400), /damaged or incomplete/],
    [await sheet(['A', 'Tea', { xml: '><v>1</x>' }]), /damaged or incomplete/],
    [await workbook(twice), /"A" and "B" both list products/],
  ];
  for (const [file, message] of files)
    await assert.rejects(store.import(file), { status: 422, message });
  assert.equal(await store.count(), 0);
});

it('refuses more than 200,000 rows or 50 MB before it checks a row', async (t) => {
  const store = await testStore(t);
  const tooMuch = Buffer.alloc(50 * 1024 * 1024 + 1, ' ');
  const files = [
    [manyProducts(200_001), /over 200,000 rows/],
    [tooMuch, /over 50 MB\./],
    [await workbook([], { 'xl/big.xml': tooMuch }), /over 50 MB when unpacked/],
  ];
  const onProgress = () => assert.fail('It began to check rows.');
  for (const [file, message] of files) {
    await assert.rejects(store.import(file, { onProgress }), { status: 413, message });
  }
});
