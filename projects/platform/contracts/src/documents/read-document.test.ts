import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as z from 'zod/mini';
import { checkDocument, parseJsonFile } from './public-api.ts';

const text = '{\r\n  "name": "Café"\r\n}\r\n';
const SAVED_AS = {
  'UTF-8': Buffer.from(text),
  'UTF-8 with a byte-order mark': Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

for (const [form, bytes] of Object.entries(SAVED_AS)) {
  it(`reads a file saved as ${form}`, () => {
    assert.deepEqual(parseJsonFile(bytes, 'a.json'), { name: 'Café' });
  });
}

it('names the cause when a file is not JSON', () => {
  assert.throws(() => parseJsonFile(Buffer.from(text, 'latin1'), 'a.json'), /Save it as UTF-8/);
  assert.throws(() => parseJsonFile(Buffer.from('\n'), 'a.json'), /a.json: The file is empty/);
  assert.throws(() => parseJsonFile(Buffer.from(' <!doctype html>'), 'a.json'), /a web page/);
  assert.throws(() => parseJsonFile(Buffer.from('{"a":1,}'), 'a.json'), /not valid JSON.*line 1/);
});

const schema = z.strictObject({
  mode: z.optional(z.enum(['shared', 'memory'])),
  source: z.optional(z.union([z.string(), z.strictObject({ url: z.string() })])),
  auth: z.optional(
    z.discriminatedUnion('provider', [
      z.object({ provider: z.literal('oidc') }),
      z.object({ provider: z.literal('custom') }),
    ]),
  ),
});

const FAULTS = [
  [{ mdoe: 'shared' }, 'The file has an unknown key "mdoe". Did you mean "mode"?'],
  [{ mode: 'memry' }, '"mode" must be "shared" or "memory", not "memry". Did you mean "memory"?'],
  [{ source: {} }, '"source.url" is missing.'],
  [
    { auth: { provider: 'odic' } },
    '"auth.provider" must be "oidc" or "custom", not "odic". Did you mean "oidc"?',
  ],
] as const;

for (const [value, fault] of FAULTS) {
  it(`says: ${fault}`, () => {
    assert.throws(() => checkDocument(schema, value, 'a.json'), { message: `a.json: ${fault}` });
  });
}
