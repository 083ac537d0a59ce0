import assert from 'node:assert/strict';
import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { it } from 'node:test';
import { promisify } from 'node:util';
import { TestBrowser } from '#server/testing';
import { MAIN, runCommand } from '../testing/run-command.ts';
import { temporaryFolder } from '../testing/temporary-folder.ts';

const PASSWORD = 'several unrelated words';

it('writes a portal whose first start prints a command that makes its administrator', async (t) => {
  const cwd = temporaryFolder(t);
  const file = join(cwd, "the team's portal.json");
  assert.equal((await runCommand('init', file, '--name', 'Acme', '--color', '#73e')).exitCode, 0);
  const { $schema, ...config } = JSON.parse(readFileSync(file, 'utf8'));
  assert.ok(existsSync(resolve(cwd, $schema)));
  assert.deepEqual(config, {
    plugins: [],
    brand: { name: 'Acme', color: '#73e' },
    permissions: { admin: ['users:read', 'users:write', 'audit:read', 'remotes:release'] },
  });

  const flags = ['--config', file, '--port', '0', '--host', '127.0.0.1'];
  const env = { LEMONMART_APPS: cwd, LEMONMART_LOG_LEVEL: 'silent' };
  const server = spawn(process.execPath, [MAIN, 'serve', ...flags], { cwd, env });
  t.after(() => server.kill('SIGKILL'));
  const [advice, ready] = await Promise.all([
    once(server.stderr, 'data'),
    once(server.stdout, 'data'),
  ]);
  const url = /http\S+/.exec(String(ready))[0];

  const printed = /npx lemonmart (.*)/.exec(String(advice))[1];
  const added = await promisify(exec)(`"${process.execPath}" "${MAIN}" ${printed}`, { cwd, env });
  const browser = new TestBrowser(url);
  const page = await browser.visit(/http\S+/.exec(added.stdout)[0]);
  await browser.submit(page, { password: PASSWORD, again: PASSWORD });
  const { access_token } = await browser.signIn('you@example.com', PASSWORD);
  const headers = { authorization: `Bearer ${access_token}` };
  const roles = await (await fetch(`${url}/api/v1/roles`, { headers })).json();
  assert.deepEqual(roles.assignable, ['admin']);
});

it('overwrites nothing, and writes no config that the server would refuse', async (t) => {
  const folder = temporaryFolder(t, { 'mine.json': 'kept' });
  const over = await runCommand('init', join(folder, 'mine.json'));
  assert.match(over.stderr, /mine\.json is there already/);
  assert.equal(readFileSync(join(folder, 'mine.json'), 'utf8'), 'kept');

  const unnamed = await runCommand('init', join(folder, 'new.json'), '--name', '');
  assert.match(unnamed.stderr, /^--name: "brand\.name"/);
  const uncolored = await runCommand('init', join(folder, 'new.json'), '--color', 'purple');
  assert.match(uncolored.stderr, /^--color: "brand\.color"/);
  assert.equal(existsSync(join(folder, 'new.json')), false);
});
