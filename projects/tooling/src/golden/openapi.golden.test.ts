import { it } from 'node:test';
import openapiTS, { astToString } from 'openapi-typescript';
import { startTestServer } from '#server/testing';
import { PLUGINS } from '../../../plugins.ts';
import { assertGolden } from './assert-golden.ts';

const HEADER = '// Generated from the routes\' schemas by "npm run golden". Do not edit.\n\n';

async function documentWith(installed) {
  const server = await startTestServer({ installed });
  try {
    const { body } = await server.withToken().get('/openapi.json');
    return { ...body, servers: [{ url: '/api/v1' }] };
  } finally {
    await server.close();
  }
}

async function assertRecorded(project, document) {
  await assertGolden(`projects/${project}/server/api/openapi.json`, JSON.stringify(document));
  // A member with a default is one that the caller may leave out.
  const types = await openapiTS(document, { defaultNonNullable: false, silent: true });
  await assertGolden(
    `projects/${project}/contracts/src/api/paths.generated.ts`,
    HEADER + astToString(types, { formatOptions: { removeComments: true } }),
  );
}

const platform = await documentWith([]);

it("records the platform's routes, and the types of its callers", () =>
  assertRecorded('platform', platform));

for (const plugin of PLUGINS) {
  it(`records the routes that "${plugin.name}" adds, and the types of their callers`, async () => {
    const document = await documentWith([plugin]);
    const added = Object.entries(document.paths).filter(([path]) => !(path in platform.paths));
    await assertRecorded(plugin.name, { ...document, paths: Object.fromEntries(added) });
  });
}
