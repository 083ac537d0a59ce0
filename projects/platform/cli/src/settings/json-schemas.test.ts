import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { it } from 'node:test';
import { JSON_SCHEMAS, SCHEMAS_FOLDER } from './json-schemas.ts';

const MEND = 'Run: npx node projects/platform/cli/src/settings/json-schemas.ts && npm run format';

for (const [file, schema] of Object.entries(JSON_SCHEMAS)) {
  it(`ships ${file} as the code defines it`, async () => {
    const shipped = JSON.parse(await readFile(new URL(file, SCHEMAS_FOLDER), 'utf8'));
    assert.deepEqual(shipped, schema, `schemas/${file} is out of date. ${MEND}`);
    assert.equal(shipped.additionalProperties, false);
    assert.ok(shipped.properties.$schema, 'A file must be able to name its schema.');
  });
}
