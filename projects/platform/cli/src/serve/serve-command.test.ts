import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, it } from 'node:test';
import { runCommand } from '../testing/run-command.ts';
import { temporaryFolder } from '../testing/temporary-folder.ts';

const BIN = join(import.meta.dirname, '../../bin/lemonmart.js');

async function serve(test, ...flags) {
  const data = temporaryFolder(test);
  const child = spawn(process.execPath, [BIN, 'serve', ...flags], {
    env: { PORT: '0', LEMONMART_DATA: data, LEMONMART_APPS: data, LEMONMART_LOG_LEVEL: 'error' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  test.after(() => child.kill('SIGKILL'));
  const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  assert.match(line, /^LemonMart is ready at http:\/\/localhost:\d+$/);
  return { child, data, url: line.split(' ').at(-1) };
}

describe('lemonmart serve', () => {
  it('serves the demo on loopback only, and stops cleanly at Ctrl-C', async (test) => {
    const { child, data, url } = await serve(test, '--demo');
    assert.equal((await fetch(`${url}/readyz`)).status, 200);
    if (process.platform === 'linux') {
      // A server that listened on every address would answer at this one too.
      await assert.rejects(fetch(`${url.replace('localhost', '127.0.0.2')}/readyz`));
    }

    child.kill('SIGINT');
    assert.deepEqual(await once(child, 'exit'), [0, null]);
    // SQLite removes its log when the database is closed properly.
    assert.equal(existsSync(join(data, 'lemonmart.sqlite-wal')), false);
  });

  it('stops cleanly at SIGTERM', async (test) => {
    const { child } = await serve(test, '--host', '127.0.0.1');
    child.kill('SIGTERM');
    assert.deepEqual(await once(child, 'exit'), [0, null]);
  });

  it('says in one line that the port is taken, before it touches any data', async (test) => {
    const holder = createServer().listen(0, '127.0.0.1');
    test.after(() => holder.close());
    await once(holder, 'listening');
    const { port } = holder.address() as { port: number };
    const data = join(temporaryFolder(test), 'data');

    assert.deepEqual(await runCommand('serve', '--demo', '--port', `${port}`, '--data', data), {
      exitCode: 1,
      stdout: '',
      stderr: `Port ${port} is already in use. Set PORT to another one.`,
    });
    assert.equal(existsSync(data), false);
  });

  it('refuses to open the demo to the network', async () => {
    const { exitCode, stderr } = await runCommand('serve', '--demo', '--host', '0.0.0.0');
    assert.equal(exitCode, 2);
    assert.match(stderr, /loopback only/);
  });
});
