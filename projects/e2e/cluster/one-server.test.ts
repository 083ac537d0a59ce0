import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it } from 'node:test';
import { NO_POSTGRES, PostgresCluster } from '../../tooling/src/suites/postgres-cluster.ts';
import { FULL, logOf, startInstance, until } from './instance.ts';
import { hireStaff } from './staff.ts';
import { Trade } from './trade.ts';

const KILLS = FULL ? 50 : 3;

async function start(t, env = {}) {
  const server = await startInstance(env);
  t.after(() => server.close());
  return server;
}

it(`loses no sale and doubles none over ${KILLS} kills, on SQLite`, async (t) => {
  const server = await start(t);
  const trade = await Trade.begin(t, server.env, server.url);
  for (let kill = 0; kill < KILLS; kill++) {
    await trade.more(10 + ((kill * 7) % 23));
    await server.stop('SIGKILL');
    await server.resume();
  }
  await trade.end(/^no answer$/);
  await trade.expectNothingLost(server.env);
});

const noPrlimit = spawnSync('prlimit', ['--version']).status !== 0 && 'there is no prlimit';

it(
  'says so while its files cannot grow, and goes on when they can',
  { skip: noPrlimit },
  async (t) => {
    const server = await start(t, {
      LEMONMART_LOG_LEVEL: 'info',
      LEMONMART_METRICS_TOKEN: 'token',
    });
    const limitFiles = (size) =>
      execFileSync('prlimit', [`--pid=${logOf(server)[0].pid}`, `--fsize=${size}:`]);
    const trade = await Trade.begin(t, server.env, server.url);
    for (let round = 0; round < (FULL ? 10 : 1); round++) {
      await trade.more(20);
      limitFiles(4096);
      await trade.suffer('503 database-unwritable');
      assert.equal((await trade.staff.manager.get('/sales')).status, 200);
      limitFiles('unlimited');
    }
    await trade.end(/^503 database-unwritable$/);
    await trade.expectNothingLost(server.env);

    const metrics = await fetch(`${server.url}/metrics`, {
      headers: { authorization: 'Bearer token' },
    });
    const failures = trade.setbacks['503 database-unwritable'];
    assert.ok((await metrics.text()).includes(`failures_total{outage="unwritable"} ${failures}\n`));
  },
);

// They mount a file system, which is more than `npm test` should do to a machine.
for (const database of FULL ? ['SQLite', 'PostgreSQL'] : []) {
  const onPostgres = database === 'PostgreSQL';
  const skip = (process.getuid?.() !== 0 && 'only root may mount') || (onPostgres && NO_POSTGRES);
  const megabytes = onPostgres ? 96 : 16;

  it(`says so while ${database}'s disk is full, and goes on with room`, { skip }, async (t) => {
    const disk = await mkdtemp(join(tmpdir(), 'lemonmart-disk-'));
    execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', disk]);
    const cluster = onPostgres ? await PostgresCluster.start({ disk }) : undefined;
    t.after(async () => {
      await cluster?.close();
      execFileSync('umount', ['--lazy', disk]);
      await rm(disk, { recursive: true });
    });
    const server = await start(
      t,
      cluster ? { DATABASE_URL: cluster.url } : { LEMONMART_DATA: disk },
    );
    const trade = await Trade.begin(t, server.env, server.url);
    const ballast = join(disk, 'ballast');
    for (let round = 0; round < 5; round++) {
      await trade.more(20);
      await assert.rejects(writeFile(ballast, Buffer.alloc(megabytes * 2 ** 20)), /ENOSPC/);
      await trade.suffer('503 database-full');
      assert.equal((await trade.staff.manager.get('/sales')).status, 200);
      await rm(ballast);
    }
    await trade.end(/^503 database-(full|unwritable)$/);
    await trade.expectNothingLost(server.env);
  });
}

it('finishes a request under way when told to stop, and logs it under its id', async (t) => {
  const server = await start(t, { LEMONMART_LOG_LEVEL: 'info' });
  const token = await (await hireStaff(server.env, server.url, 0)).manager.token();
  const slow = request(`${server.url}/api/v1/categories?note=private`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
  });
  slow.write('{"name":');
  await until(() => server.output.includes('/api/v1/categories'), 'the request has arrived');

  const stopped = server.stop('SIGTERM');
  const refuses = () =>
    fetch(`${server.url}/readyz`).then(
      () => false,
      () => true,
    );
  await until(refuses, 'the server takes no new connection');
  const [response] = await once(slow.end('"Last orders"}'), 'response');
  assert.equal(response.resume().statusCode, 201);
  await stopped;

  const lines = () =>
    logOf(server).filter(({ reqId }) => reqId === response.headers['x-request-id']);
  await until(() => lines().length === 2, 'the answer is logged');
  assert.partialDeepStrictEqual(lines(), [
    { req: { method: 'POST', url: '/api/v1/categories' } },
    { res: { statusCode: 201 } },
  ]);
  assert.ok(!server.output.includes(token) && !server.output.includes('private'));
});
