import { it } from 'node:test';
import { JSON_SCHEMAS } from '../../../platform/cli/src/settings/json-schemas.ts';
import { assertGolden } from './assert-golden.ts';

for (const [file, schema] of Object.entries(JSON_SCHEMAS)) {
  it(`records ${file}`, () => assertGolden(`schemas/${file}`, JSON.stringify(schema, null, 2)));
}
