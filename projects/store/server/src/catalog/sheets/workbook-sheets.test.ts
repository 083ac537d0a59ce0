import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as fc from 'fast-check';
import writeExcelFile from 'write-excel-file/node';
import { Problem } from '#server/plugin';
import { workbook, zip } from '../testing/workbook.ts';
import { shown } from './sheet.ts';
import { workbookSheets } from './workbook-sheets.ts';

const seed = Number(process.env['LEMONMART_SEED'] ?? 1);
const numRuns = process.env['LEMONMART_FAULTS'] === 'full' ? 1000 : 40;

async function rowsOf(file) {
  const sheets = [];
  for (const sheet of await workbookSheets(file))
    sheets.push((await Array.fromAsync(sheet.rows())).flat());
  return sheets;
}

/** Each cell that holds a value, as `[sheet, row, column, value]`. */
const cellsOf = async (file) =>
  (await rowsOf(file)).flatMap((rows, sheet) =>
    rows.flatMap(({ number, cells }) =>
      cells.flatMap((cell, at) => [[sheet, number, at, cell.number ?? cell]]),
    ),
  );

const text = fc
  .oneof(
    fc.string({ unit: 'grapheme', minLength: 1 }),
    fc.string({ unit: fc.constantFrom(...'<>&"\' 0a\n'), minLength: 1 }),
  )
  // The writer drops U+FFFD, and loses text such as "valueOf" in its table of strings.
  .filter((value) => value.trim() !== '' && !value.includes('\ufffd') && !(value in {}));
const value = fc.oneof(
  fc.constant(null),
  text,
  fc.boolean(),
  fc.integer().map((cents) => cents / 100),
  fc.bigInt(1n, 10n ** 15n - 1n).map(Number),
);
const grid = fc.array(fc.array(value, { minLength: 1, maxLength: 30, size: 'max' }), {
  minLength: 1,
  maxLength: 8,
});
const written = (grids) =>
  writeExcelFile(grids.map((data, at) => ({ data, sheet: `Sheet ${at}` }))).toBuffer();

it('reads back every cell that another library wrote', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(grid, { minLength: 1, maxLength: 3 }), async (grids) => {
      const expected = grids.flatMap((rows, sheet) =>
        rows.flatMap((cells, row) =>
          cells.flatMap((cell, at) =>
            cell === null
              ? []
              : [
                  [
                    sheet,
                    row + 1,
                    at,
                    typeof cell === 'boolean' ? String(cell).toUpperCase() : cell,
                  ],
                ],
          ),
        ),
      );
      assert.deepEqual(await cellsOf(await written(grids)), expected);
    }),
    { seed, numRuns },
  );
});

it('refuses a damaged workbook, or reads just what the whole one holds', async () => {
  const rows = Array.from({ length: 40 }, (_, at) => [
    `P${at}`,
    { value: at * 7, format: '0000' },
    at * 1.25,
  ]);
  const whole = await written([rows]);
  const read = async (file) =>
    (await rowsOf(file)).map((sheet) => sheet.map(({ cells }) => cells.map(shown)));
  const expected = await read(whole);
  const place = fc.noBias(fc.nat(whole.length - 1));
  const damage = fc.oneof(
    fc
      .tuple(place, fc.nat(7))
      .map(([at, bit]) => Buffer.from(whole.with(at, whole[at] ^ (1 << bit)))),
    fc
      .tuple(place, fc.nat(200))
      .map(([at, length]) => Buffer.concat([whole.subarray(0, at), whole.subarray(at + length)])),
    place.map((at) => whole.subarray(0, at)),
  );
  await fc.assert(
    fc.asyncProperty(damage, async (file) => {
      const result = await read(file).catch((error) => error);
      if (result instanceof Error)
        assert.ok(result instanceof Problem && result.status < 500, result);
      else assert.deepEqual(result, expected);
    }),
    { seed, numRuns: numRuns * 4 },
  );
});

it('shows a number as its format does, unless that loses or only dresses its digits', async () => {
  const cases = [
    [512, '00-000', '00-512'],
    [7, '"AB/"000', 'AB/007'],
    [3.5, '0.00', '3.50'],
    [1043, '#,##0.00', '1043'],
    [1043, '"$"#,##0.00', '1043'],
    [3.456, '0.0', '3.456'],
    [4006381333931, '0.00E+00', '4006381333931'],
    [0.08875, '0%', '8.875%'],
    [2500, '0 "g"', '2500 g'],
  ];
  const [[{ cells }]] = await rowsOf(
    await written([[cases.map(([value, format]) => ({ value, format }))]]),
  );
  assert.deepEqual(
    cells.map(shown),
    cases.map((each) => each[2]),
  );
});

it('reads a value that is written twice once', async () => {
  const twice = ['', 't="inlineStr"'].map((type) => ({ xml: `${type}><v>8</v><is><t>8</t></is>` }));
  const [[{ cells }]] = await rowsOf(await workbook([{ name: 'List', rows: [twice] }]));
  assert.deepEqual(cells.map(shown), ['8', '8']);
});

it('follows the links to a workbook elsewhere, and tells its hidden rows and unworked formulas', async () => {
  const links = (type, target) =>
    `<Relationships><Relationship Id="a" Type="x/${type}" Target="${target}"/></Relationships>`;
  const read = async (calculation) => {
    const [[row]] = await rowsOf(
      await zip({
        '_rels/.rels': links('officeDocument', '/book/main.xml'),
        'book/_rels/main.xml.rels': links('worksheet', '../one.xml'),
        'book/main.xml': `<workbook><sheet name="List" r:id="a"/><calcPr ${calculation}/></workbook>`,
        'one.xml':
          '<worksheet><row hidden="1"><c><f>1+1</f><v>0</v></c><c><f>1+2</f><v>3</v></c></row></worksheet>',
      }),
    );
    return [row.hidden, ...row.cells.map((cell) => cell.fault ?? cell.number)];
  };
  assert.deepEqual(await read(''), [true, 0, 3]);
  assert.match(
    (await read('fullCalcOnLoad="1"')).join(),
    /^true,The formula has no saved result.*,3$/,
  );
});
