import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { it } from 'node:test';
import * as fc from 'fast-check';
import { guardText, unguardText, writeCsv } from './public-api.ts';

const line = async (cells) => (await text(writeCsv(['h'], [[cells]]))).slice(2, -1);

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

it('can always take its guard off again', async () => {
  const texts = fc.string({ unit: fc.constantFrom("'", '=', '-', ' ', '0', 'a', '\t') });
  await fc.assert(
    fc.property(texts, (value) => unguardText(guardText(value)) === value),
    { seed: 1, numRuns: 2000 },
  );
});
