import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { REPORT_LIMITS } from '#contracts/registry';
import { RegistryServer, sampleBuild } from '../testing/public-api.ts';
import { countReport, healthOf } from './load-counts.ts';

describe("browsers' reports", async () => {
  const registry = await new RegistryServer().start();
  const loaded = (name, milliseconds, version = '1') =>
    ({ name, version, outcome: 'loaded', milliseconds }) as const;
  const send = (body, client = registry.server.as('author')) => client.post('/load-reports', body);
  const rowsOf = (name) =>
    registry.server.context.db
      .selectFrom('loadCounts')
      .selectAll()
      .where('name', '=', name)
      .execute();

  for (const name of ['notes', 'strict', 'shared']) await registry.publish(sampleBuild(name, '1'));

  it('show a canary beside the live version', async () => {
    await registry.publish(sampleBuild('notes', '2'), { canary: { percent: 10 } });
    for (const time of [110, 130, 120, 2000])
      assert.equal((await send(loaded('notes', time))).status, 204);
    await send(loaded('notes', 700, '2'));
    await send(loaded('notes', 700, '2'));
    for (const outcome of ['failed', 'crashed'])
      await send({ name: 'notes', version: '2', outcome });

    const { liveHealth, canaryHealth } = (await registry.api.get('/remotes/notes')).body;
    assert.deepEqual(liveHealth, { loads: 4, failures: 0, medianMs: 120, p95Ms: 2000 });
    assert.deepEqual(canaryHealth, { loads: 3, failures: 2, medianMs: 700, p95Ms: 700 });
    const { items } = (await registry.api.get('/remotes/notes/versions')).body;
    assert.deepEqual(
      items.map(({ health }) => health),
      [canaryHealth, liveHealth],
    );
  });

  it('are taken only from people, of published versions, and with nothing more', async () => {
    const good = loaded('strict', 100);
    assert.equal((await send(good, registry.server.withToken())).status, 401);
    assert.equal((await send(good, registry.api)).status, 403);
    for (const [status, changes] of [
      [404, { name: 'unknown' }],
      [404, { version: '9' }],
      [400, { milliseconds: -1 }],
      [400, { milliseconds: REPORT_LIMITS.milliseconds + 1 }],
      [400, { milliseconds: undefined }],
      [400, { outcome: 'failed' }],
      [400, { message: 'author@example.com' }],
      [413, { message: 'x'.repeat(REPORT_LIMITS.bodyBytes) }],
    ] as const) {
      assert.equal((await send({ ...good, ...changes })).status, status, JSON.stringify(changes));
    }
    assert.deepEqual(await rowsOf('strict'), []);
  });

  it('are limited for each person, add up across instances, and name nobody', async (t) => {
    const other = await registry.startInstance();
    t.after(() => other.close());
    const { perPersonMinute } = REPORT_LIMITS;
    const people = [registry.server.as('editor'), other.as('admin')];
    for (const person of people) await person.token();
    const answers = await Promise.all(
      people.flatMap((person) =>
        Array.from({ length: perPersonMinute + 1 }, () => send(loaded('shared', 90), person)),
      ),
    );

    assert.equal(answers.filter(({ status }) => status === 429).length, 2);
    assert.equal((await people[0]!.get('/me')).status, 200);
    const rows = await rowsOf('shared');
    assert.deepEqual(
      Object.keys(rows[0]!).join(),
      'name,version,day,outcome,upToMs,reports,totalMs',
    );
    assert.equal(
      rows.reduce((sum, { reports }) => sum + reports, 0),
      2 * perPersonMinute,
    );
  });

  it('take a fixed number of rows, and are forgotten after a week', async (t) => {
    const { db } = registry.server.context;
    const day = 24 * 60 * 60 * 1000;
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
    for (let time = 0; time <= 60_000; time += 5 + Math.floor(time / 10)) {
      await countReport(db, loaded('bounded', time));
    }
    assert.equal((await rowsOf('bounded')).length, 16);

    t.mock.timers.tick(6 * day);
    assert.ok((await healthOf(db, 'bounded', '1')).loads > 16);
    t.mock.timers.tick(day);
    assert.equal((await healthOf(db, 'bounded', '1')).loads, 0);
    await countReport(db, loaded('another', 1));
    assert.deepEqual(await rowsOf('bounded'), []);
  });
});
