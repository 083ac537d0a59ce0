import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import * as fc from 'fast-check';
import { writeShell } from '../../platform/server/src/registry/testing/sample-build.ts';
import { createDeployToken } from '../../platform/server/src/registry/tokens/deploy-tokens.ts';
import { TestBrowser } from '#server/testing';
import { startStoreServer } from '../../store/server/src/testing/store-server.ts';
import { BROKEN_BODIES, change, damaged } from './malformed.ts';
import { routeExamples } from './route-examples.ts';

const FULL = process.env['LEMONMART_FAULTS'] === 'full';
const ROUNDS = FULL ? { body: 300, address: 100 } : { body: 8, address: 3 };
const SEED = Number(process.env['LEMONMART_SEED'] ?? 1);

const appsFolder = await mkdtemp(join(tmpdir(), 'lemonmart-malformed-'));
await writeShell(appsFolder);
await writeFile(join(appsFolder, 'shell', 'index.html'), '<lm-shell></lm-shell>');
const routes = [];
const server = await startStoreServer({
  appsFolder,
  rateLimit: 0,
  config: { auth: { provider: 'built-in', signUp: true } },
  prepare: (app) =>
    app.addHook('onRoute', ({ method, url, schema, config }) => {
      // fetch refuses to send TRACE.
      for (const each of [method].flat().filter((name) => !['HEAD', 'TRACE'].includes(name))) {
        const name = `${each} ${url.replace('/api/v1', '')}`;
        routes.push({ name, method: each, url, schema, access: config?.access });
      }
    }),
});
after(() => server.close().then(() => rm(appsFolder, { recursive: true })));

const manager = server.as('manager');
const forAll = { name: 'pipeline', remote: null };
const pipeline = server.withToken(
  await createDeployToken(server.context.db, { name: 'Test' }, forAll),
);
const examples = await routeExamples(manager, pipeline);
const changes = (numRuns, salt) => fc.sample(change, { seed: SEED * 1000 + salt, numRuns });
const inAddress = (text) => encodeURIComponent(text.toWellFormed());

async function send(route, { param = randomUUID(), query, body }, raw?) {
  const [type, text] = raw ?? ['application/json', JSON.stringify(body)];
  const path = route.url.replace(/:\w+|\*/g, () => inAddress(param));
  const token = await (route.access?.startsWith('remotes') ? pipeline : manager).token();
  const response = await fetch(`${server.url}${path}?${new URLSearchParams(query)}`, {
    method: route.method,
    redirect: 'manual',
    headers: {
      authorization: `Bearer ${token}`,
      ...(text !== undefined && { 'content-type': type }),
    },
    body: text,
  });
  const sent = `${route.name} ${JSON.stringify({ param, query, text }).slice(0, 1500)}`;
  return { status: response.status, story: `${sent} -> ${await response.text()}` };
}

it('has a request that works for each route that takes a body', async () => {
  for (const route of routes.filter(({ name, schema }) => schema?.body || examples[name])) {
    assert.ok(examples[route.name], `Add ${route.name} to route-examples.ts.`);
    const { status, story } = await send(route, await examples[route.name]());
    assert.ok(status < 300, story);
  }
});

it('never fails on a malformed address, query, body or manifest, on any route', async (t) => {
  const answers = [];
  // A change to the store's settings that is accepted would spoil the examples of sales.
  const inOrder = routes.toSorted(
    (a, b) => +(a.name === 'PUT /store') - +(b.name === 'PUT /store'),
  );
  for (const [index, route] of inOrder.entries()) {
    const example = examples[route.name] ?? (() => ({}));
    const keys = Object.keys(route.schema?.querystring?.shape ?? {});
    const places = /[:*]/.test(route.url) ? [...keys, ':'] : keys;
    const good = await example();
    for (const { place, text } of places.length > 0 ? await changes(ROUNDS.address, index) : []) {
      const key = places[place % places.length];
      const part = key === ':' ? { param: text } : { query: { ...good.query, [key]: text } };
      answers.push(await send(route, { ...good, ...part }));
    }
    for (const raw of route.method === 'GET' ? [] : BROKEN_BODIES) {
      answers.push(await send(route, good, raw));
    }
    for (const each of route.schema?.body ? await changes(ROUNDS.body, index) : []) {
      const fresh = await example();
      answers.push(await send(route, { ...fresh, body: damaged(fresh.body, each) }));
    }
  }
  t.diagnostic(`${answers.length} requests to ${routes.length} routes, from seed ${SEED}`);
  const failures = answers.filter(({ status }) => status >= 500);
  assert.deepEqual(
    failures.map(({ story }) => story),
    [],
  );
  assert.ok(answers.filter(({ status }) => status === 400).length > answers.length / 3);
});

it('never fails on malformed fields in a sign-in or sign-up form', async () => {
  const browser = new TestBrowser(server);
  const fields = { name: 'Demo Person', email: 'demo@example.com', password: 'x', demo: '' };
  for (const page of [await browser.authorize(), await browser.visit('/account/sign-up')]) {
    assert.equal(page.status, 200);
    for (const { place, text } of await changes(ROUNDS.address, 0)) {
      const key = Object.keys(fields)[place % 4];
      const { status } = await browser.submit(page, { ...fields, [key]: text });
      assert.ok(status < 500, `${page.url.pathname} gave ${status} for ${JSON.stringify(text)}`);
    }
  }
});
