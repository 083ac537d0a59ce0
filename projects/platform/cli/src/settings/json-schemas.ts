import { writeFile } from 'node:fs/promises';
import * as z from 'zod/mini';
import { sourceManifestSchema } from '#contracts/manifest';
import { shellConfigSchema } from '#contracts/shell-config';
import { serverConfigSchema } from '#server/core';

export const SCHEMAS_FOLDER = new URL('../../../../../schemas/', import.meta.url);

function jsonSchema(title: string, schema: z.ZodMiniType): object {
  // Draft 7 is the newest that editors all support.
  return { title, ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }) };
}

/** What `schemas/` should hold, by file name. Running this file writes it there. */
export const JSON_SCHEMAS = {
  'server-config.schema.json': jsonSchema('LemonMart server config', serverConfigSchema),
  'shell-config.schema.json': jsonSchema('LemonMart shell.config.json', shellConfigSchema),
  'remote-manifest.schema.json': jsonSchema('LemonMart remote.manifest.json', sourceManifestSchema),
};

if (import.meta.main) {
  for (const [file, schema] of Object.entries(JSON_SCHEMAS)) {
    await writeFile(new URL(file, SCHEMAS_FOLDER), `${JSON.stringify(schema, null, 2)}\n`);
  }
}
