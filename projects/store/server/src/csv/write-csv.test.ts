import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { it } from 'node:test';
import * as fc from 'fast-check';
import { guardVerbatim } from './formula-guard.ts';
import { guardText, unguardText, writeCsv } from './public-api.ts';

const line = async (cells, locale?) =>
  (await text(writeCsv(['h'], [[cells]], { locale, bom: false }))).slice(2, -1);

it('keeps text from running as a formula', async () => {
  assert.equal(
    await line(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '＝1']),
    "'=1+1,'+1,'-1,'@SUM(A1),' =1,'＝1",
  );
});

it('leaves negative numbers as numbers', async () => {
  assert.equal(await line([-2, { decimal: '-2.50' }, null]), '-2,-2.50,');
});

it('quotes what any spreadsheet would split', async () => {
  assert.equal(
    await line(['a,b', 'a;=b', 'a\t=b', 'a\r=b', 'a"b']),
    '"a,b","a;=b","a\t=b","a\r=b","a""b"',
  );
});

it("writes numbers and separators as a locale's spreadsheet reads them", async () => {
  const cells = ['a.b', 1.5, { decimal: '-2.50' }];
  assert.deepEqual(await Promise.all(['en-GB', 'fr-FR', 'de-CH'].map((tag) => line(cells, tag))), [
    'a.b,1.5,-2.50',
    'a.b;"1,5";"-2,50"',
    'a.b;1.5;-2.50',
  ]);
});

it('keeps a spreadsheet from changing a code, and gives a program the code as it is', async () => {
  const cells = ['007', '1.10', 'MAR-1', '1e5', '42', 'A1'].map((verbatim) => ({ verbatim }));
  assert.equal(await line(cells, 'en-US'), "'007,'1.10,'MAR-1,'1e5,42,A1");
  for (const date of ['1. Mai', 'März 2024', '3-Oct-24'])
    assert.equal(guardVerbatim(date), `'${date}`);
  for (const name of ['Mai', 'Marzipan 200']) assert.equal(guardVerbatim(name), name);
  assert.equal(await line(cells), '007,1.10,MAR-1,1e5,42,A1');
});

it('can always take its guard off again', async () => {
  const texts = fc.string({ unit: fc.constantFrom("'", '=', '-', ' ', '0', 'a', '\t') });
  await fc.assert(
    fc.property(texts, (value) =>
      [guardText, guardVerbatim].every((guard) => unguardText(guard(value)) === value),
    ),
    { seed: 1, numRuns: 2000 },
  );
});
