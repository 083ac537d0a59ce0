import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { sql } from 'kysely';
import { connect, lockSchema } from '#server/database';
import { apiClient, TestBrowser } from '#server/testing';
import { NO_POSTGRES, PostgresCluster } from '../../tooling/src/suites/postgres-cluster.ts';
import { sampleBuild, writeShell } from '../../platform/server/src/registry/testing/public-api.ts';
import { ROOT } from '../support/lemonmart-server.ts';
import { freePort } from '../../platform/cli/src/serve/ports.js';
import { NO_NGINX, startNginx } from '../support/nginx.ts';
import { FULL, lemonmart, startInstance, until } from './instance.ts';
import { bodyOf } from './staff.ts';
import { Trade } from './trade.ts';

describe('two instances on PostgreSQL, behind nginx', { skip: NO_POSTGRES || NO_NGINX }, () => {
  const cleanUp = [];
  let postgres, url, one, other;
  after(async () => {
    for (const step of cleanUp.reverse()) await step();
  });

  async function start(shared, port) {
    const instance = await startInstance({ ...shared, PORT: `${port}` });
    cleanUp.push(() => instance.close());
    // It has taken the public URL's port for its own.
    const resume = () => ((instance.env.PORT = `${port}`), instance.resume());
    const stop = (signal) => instance.stop(signal);
    return { env: instance.env, address: `http://127.0.0.1:${port}`, resume, stop };
  }

  /** Holds the database until both have found it empty, and wait to migrate it. */
  async function startTogether(shared, ports) {
    const db = await connect({ dataFolder: '', databaseUrl: postgres.url });
    const waiting = sql`select pid from pg_locks where locktype = 'advisory' and not granted`;
    const { starting } = await db.transaction().execute(async (trx) => {
      await lockSchema(trx);
      const starting = Promise.all(ports.map((port) => start(shared, port)));
      await until(async () => (await waiting.execute(trx)).rows.length === 2, 'both wait');
      return { starting };
    });
    await db.destroy();
    return starting;
  }

  before(async () => {
    const folder = await mkdtemp(join(tmpdir(), 'lemonmart-cluster-'));
    postgres = await PostgresCluster.start();
    cleanUp.push(
      () => rm(folder, { recursive: true }),
      () => postgres.close(),
    );
    await writeShell(folder);
    const [port, ...ports] = [await freePort(), await freePort(), await freePort()];
    url = `http://127.0.0.1:${port}`;
    const shared = {
      DATABASE_URL: postgres.url,
      LEMONMART_APPS: folder,
      LEMONMART_PUBLIC_URL: url,
      LEMONMART_TRUST_PROXY: '127.0.0.1',
      LEMONMART_ENCRYPTION_KEY: randomBytes(32).toString('base64'),
    };
    [one, other] = await startTogether(shared, ports);

    const config = (await readFile(join(ROOT, 'deploy/nginx.conf'), 'utf8'))
      .replace(/server 127.*/, (line) => ports.map((at) => line.replace('4200', at)).join('\n'))
      .replaceAll('443 ssl http2;', `127.0.0.1:${port}; error_log errors.log;`)
      .replace(/^ *ssl_.*$/gm, '');
    cleanUp.push(await startNginx(folder, config, `${url}/readyz`));
  });

  it('both migrate and seed at once, and end with one store and one signing key', async () => {
    const keys = await Promise.all(
      [one, other].map(async ({ address }) => (await fetch(`${address}/oidc/jwks`)).json()),
    );
    assert.deepEqual(keys[0], keys[1]);
    const { access_token } = await new TestBrowser(url).signIn('manager@example.com');
    assert.equal(bodyOf(await apiClient(url, async () => access_token).get('/users')).total, 4);
  });

  it('finish on one a sign-in that was begun on the other', async () => {
    const browser = new TestBrowser(url);
    await other.stop();
    const page = await browser.authorize();
    await Promise.all([one.stop(), other.resume()]);
    const tokens = await browser.exchange(
      await browser.submit(page, { demo: 'clerk@example.com' }),
    );
    await one.resume();

    const me = await apiClient(one.address, async () => tokens.access_token).get('/me');
    assert.equal(bodyOf(me).email, 'clerk@example.com');
  });

  it('count wrong passwords together', async () => {
    const browser = new TestBrowser(url);
    const page = await browser.authorize();
    const statuses = [];
    for (let guess = 0; guess < 11; guess++) {
      browser.address = [one, other][guess % 2].address;
      const wrong = { email: 'newhire@example.com', password: 'wrong' };
      statuses.push((await browser.submit(page, wrong)).status);
    }
    assert.deepEqual(statuses, [...Array(10).fill(400), 429]);
  });

  it('both serve a remote that was published to one', async () => {
    const { token } = await lemonmart(one.env, 'token', 'create', 'pipeline');
    const { manifest, files } = sampleBuild('sample', '1.0.0');
    const encoded = Object.entries(files).map(([path, text]) => [path, btoa(text)]);
    const upload = { manifest, files: Object.fromEntries(encoded), release: {} };
    bodyOf(
      await apiClient(one.address, async () => token).post('/remotes/sample/versions', upload),
    );

    const read = async (path) => (await fetch(other.address + path)).text();
    assert.match(await read('/shell.config.json'), /remotes\/sample\/1\.0\.0\//);
    assert.equal(await read('/remotes/sample/1.0.0/chunks/lazy.js'), '// sample 1.0.0');
  });

  it('lose no sale when one is stopped or killed, or when PostgreSQL is', async (t) => {
    const trade = await Trade.begin(t, one.env, url);
    const signals = FULL
      ? [...Array(10).fill('SIGTERM'), ...Array(50).fill('SIGKILL')]
      : ['SIGKILL'];
    for (const [round, signal] of signals.entries()) {
      const instance = [one, other][round % 2];
      await trade.more(10);
      await instance.stop(signal);
      await trade.more(20);
      await instance.resume();
    }
    for (let round = 0; round < (FULL ? 10 : 2); round++) {
      await trade.more(20);
      await postgres.stop(round % 2 ? 'cleanly' : 'crash');
      await trade.suffer('503 database-unreachable');
      assert.equal((await fetch(`${url}/healthz`)).status, 200);
      assert.match(await (await fetch(`${url}/readyz`)).text(), /503.*database does not answer/);
      assert.equal((await new TestBrowser(url).authorize()).status, 503);
      await postgres.resume();
    }
    await trade.end(/^(502|503 database-unreachable)$/);
    await trade.expectNothingLost(one.env);
    for (const { address } of [one, other]) {
      assert.equal((await fetch(`${address}/readyz`)).status, 200);
    }
  });
});
