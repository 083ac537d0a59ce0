// Running this file adds the fixture of the present schema version. A released one never changes.
import assert from 'node:assert/strict';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { schemaWith } from '#server/app';
import { PLUGINS } from '../../plugins.ts';
import { routeExamples } from '../api/route-examples.ts';
import { writeShell } from '../../platform/server/src/registry/testing/sample-build.ts';
import { createDeployToken } from '../../platform/server/src/registry/tokens/deploy-tokens.ts';
import { TestBrowser } from '#server/testing';
import { startStoreServer } from '../../store/server/src/testing/store-server.ts';
import { backUp } from '#server/backup';

const FOLDER = join(import.meta.dirname, 'fixtures');

/** It guards nothing but demo data. */
export const FIXTURE_KEY = Buffer.alloc(32).toString('base64');

/** Gzipped SQLite files, oldest first. */
export async function schemaFixtures() {
  return (await readdir(FOLDER)).sort().map((name) => ({ name, path: join(FOLDER, name) }));
}

/** The demo store after a sign-in, a release, a changed profile, and a sale with a refund. */
async function addFixture(scratch: string) {
  await writeShell(scratch);
  const options = { demo: true, appsFolder: scratch, encryptionKey: FIXTURE_KEY };
  const server = await startStoreServer(options);
  const { db, settings } = server.context;
  await new TestBrowser(server).signIn('cashier@example.com');
  const manager = server.as('manager');
  const token = await createDeployToken(db, { name: 'Demo' }, { name: 'pipeline', remote: null });
  const examples = await routeExamples(manager, server.withToken(token));
  for (const route of ['POST /remotes/:name/rollback', 'POST /refused-sales/:id/decision']) {
    await examples[route]!();
  }
  const refund = await examples['POST /sales/:id/refunds']!();
  const answers = [
    await manager.post(`/sales/${refund.param}/refunds`, refund.body),
    await manager.post('/stock/entries', (await examples['POST /stock/entries']!()).body),
    await manager.put('/me', (await examples['PUT /me']!()).body),
  ];
  for (const { status, body } of answers) assert.ok(status < 300, JSON.stringify(body));

  const { file } = await backUp(settings, schemaWith(PLUGINS), join(scratch, 'backup'));
  await server.close();
  const version = String((await schemaFixtures()).length + 1).padStart(3, '0');
  const path = join(FOLDER, `schema-${version}.sqlite.gz`);
  await writeFile(path, gzipSync(await readFile(file), { level: 9 }), { flag: 'wx' });
  console.log(`Wrote ${path}`);
}

if (import.meta.main) {
  const scratch = await mkdtemp(join(tmpdir(), 'lemonmart-fixture-'));
  await addFixture(scratch).finally(() => rm(scratch, { recursive: true }));
}
