import * as fc from 'fast-check';

const TEXTS = [
  ...[
    '',
    ' ',
    '\0',
    'a\0b',
    '\uD800',
    '\r\n',
    '%',
    '_',
    '\\',
    "'",
    '"',
    '../../platform/server/src',
    '💥',
    'İß',
  ],
  ...['__proto__', 'constructor', 'toString', '*', 'null', 'NaN', '-1', '1e400', '0x10'],
  ...['2147483648', '9007199254740991', '99999999999999999999', '99999999999999999999.a'],
  ...['0000-00-00', '0000-01-01', '9999-12-31', '2026-02-30', '9999-12-31T23:59:59Z'],
  ...['data:image/png;base64,', 'x'.repeat(300), '\uFDFA'.repeat(60), 'x'.repeat(5000)],
];
const NUMBERS = [
  0,
  -1,
  0.5,
  2 ** 31,
  -(2 ** 31) - 1,
  9_999_999_000,
  1e12,
  2 ** 53 - 1,
  1e19,
  1e308,
];
const OTHERS = [undefined, null, true, [], {}, [null], [[]], { length: 1e9 }, { toString: 1 }];

export const malformedText = fc.oneof(
  { arbitrary: fc.constantFrom(...TEXTS), weight: 5 },
  { arbitrary: fc.string({ unit: 'binary' }), weight: 1 },
);

const malformedValue = fc.oneof(
  malformedText,
  fc.constantFrom(...NUMBERS),
  fc.constantFrom(...OTHERS),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Bodies that are not what their type says, or are of a type that nothing takes. */
export const BROKEN_BODIES = [
  ['application/json', ''],
  ['application/json', '{"a":'],
  ['application/json', 'null'],
  ['application/json', '{"__proto__":{"x":1}}'],
  ['application/json', '['.repeat(50_000) + ']'.repeat(50_000)],
  ['application/x-www-form-urlencoded', 'a=%ff&a[b]=%00'],
  ['text/plain', 'PK\x03\x04\0'],
  ['multipart/form-data', '--'],
  ['/;', 'x'],
] as const;

/** One change to a request: which of its places, and what goes there. */
export const change = fc.record({
  place: fc.integer({ min: 0, max: 1e6 }),
  text: malformedText,
  number: fc.constantFrom(...NUMBERS),
  value: malformedValue,
  keepType: fc.boolean(),
});

export type Change = typeof change extends fc.Arbitrary<infer T> ? T : never;

/** The body with one member replaced. Keeping its type gets a change past more of the schema. */
export function damaged(body: unknown, { place, text, number, value, keepType }: Change) {
  const root = { body: structuredClone(body) };
  const places = placesIn(root);
  const [holder, key] = places[place % places.length]!;
  const alike: Record<string, unknown> = { string: text, number };
  holder[key] = keepType ? (alike[typeof holder[key]] ?? value) : value;
  return root.body;
}

function placesIn(holder: unknown): [Record<string, unknown>, string][] {
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.entries(holder).flatMap(([key, member]) => [
    [holder as Record<string, unknown>, key] as [Record<string, unknown>, string],
    ...placesIn(member),
  ]);
}
