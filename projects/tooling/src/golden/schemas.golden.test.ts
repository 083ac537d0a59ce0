import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as z from 'zod/mini';
import { sourceManifestSchema } from '#contracts/manifest';
import { shellConfigSchema } from '#contracts/shell-config';
import { serverConfigSchema } from '#server/core';
import { assertGolden } from './assert-golden.ts';

function jsonSchema(title, schema) {
  // Draft 7 is the newest that editors all support.
  return { title, ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }) };
}

const JSON_SCHEMAS = {
  'server-config.schema.json': jsonSchema('LemonMart server config', serverConfigSchema),
  'shell-config.schema.json': jsonSchema('LemonMart shell.config.json', shellConfigSchema),
  'remote-manifest.schema.json': jsonSchema('LemonMart remote.manifest.json', sourceManifestSchema),
};

for (const [file, schema] of Object.entries(JSON_SCHEMAS)) {
  it(`records ${file}`, async () => {
    assert.equal(schema.additionalProperties, false);
    assert.ok(schema.properties.$schema, 'A file must be able to name its schema.');
    await assertGolden(`schemas/${file}`, JSON.stringify(schema, null, 2));
  });
}
