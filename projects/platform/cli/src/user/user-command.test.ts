import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { it } from 'node:test';
import { addAccount, enrolApp, serverFor, TEST_PERMISSIONS, TestBrowser } from '#server/testing';
import { runCommand, runWithInput } from '../testing/run-command.ts';

const server = await serverFor();

const config = join(server.context.settings.dataFolder, 'config.json');
await writeFile(config, JSON.stringify({ plugins: [], permissions: TEST_PERMISSIONS }));

const PASSWORD = 'several unrelated words';

const { dataFolder } = server.context.settings;
const flags = ['--data', dataFolder, '--config', config, '--public-url', server.url];

async function user(args, input?) {
  if (input !== undefined) return runWithInput(input, ['user', ...args, ...flags]);
  const { exitCode, ...output } = await runCommand('user', ...args, ...flags);
  return { code: exitCode, stdout: `${output.stdout}\n`, stderr: `${output.stderr}\n` };
}

async function profileOf(email) {
  const tokens = await new TestBrowser(server).signIn(email, PASSWORD);
  return (await server.withToken(tokens.access_token).get('/me')).body;
}

it('makes the first admin while the server runs, with a password from standard input', async () => {
  const args = ['add', 'owner@example.com', '--name', 'Demo Owner', '--password-stdin'];
  const { stdout, stderr } = await user(args, `${PASSWORD}\r\n`);
  assert.equal(stdout, 'Added Demo Owner (owner@example.com) with admin.\n', stderr);
  assert.deepEqual((await profileOf('owner@example.com')).roles, ['admin']);
});

it('gives later people no role unless told to, and a link that sets their password', async () => {
  const { roles, link } = JSON.parse((await user(['add', 'new@example.com', '--json'])).stdout);
  assert.deepEqual(roles, []);
  const browser = new TestBrowser(server);
  assert.equal((await browser.visit(link.url)).status, 200);

  const again = /http\S+/.exec((await user(['link', 'NEW@example.com'])).stdout)[0];
  await browser.submit(await browser.visit(again), { password: PASSWORD, again: PASSWORD });
  assert.equal((await profileOf('new@example.com')).displayName, 'new');
});

it('resets a second factor, and says so in the audit log', async () => {
  const { email } = await addAccount(server.context);
  await enrolApp(new TestBrowser(server), email);
  assert.match((await user(['reset-factor', email])).stdout, /now has no second factor/);
  assert.ok((await new TestBrowser(server).signIn(email)).access_token);
  const events = server.context.db.selectFrom('auditEvents').select('actorName');
  const reset = await events.where('action', '=', 'user.factor-reset').execute();
  assert.deepEqual(
    reset.map(({ actorName }) => actorName),
    ['Command line'],
  );
  const again = await user(['reset-factor', email]);
  assert.deepEqual([again.code, again.stderr], [1, 'Holder 1 has no second factor.\n']);
});

it('refuses a weak password and a taken email, and says why', async () => {
  const weak = await user(['add', 'weak@example.com', '--password-stdin'], 'short');
  assert.deepEqual(
    [weak.code, weak.stderr],
    [1, 'The password was refused. Use at least 12 characters.\n'],
  );
  const taken = await user(['add', 'Owner@example.com', '--role', 'editor']);
  assert.deepEqual([taken.code, taken.stderr], [1, 'Another account has this email.\n']);
});

it('replaces roles at once, and asks for --none to take them all away', async () => {
  const { stdout, stderr } = await user(['roles', 'new@example.com', 'editor,author', 'edtor']);
  assert.equal(stdout, 'new now has author, editor, edtor.\n');
  assert.match(stderr, /"edtor" grants nothing/);
  assert.deepEqual((await profileOf('new@example.com')).roles, ['author', 'editor', 'edtor']);

  assert.equal((await user(['roles', 'new@example.com'])).code, 2);
  assert.equal(
    (await user(['roles', 'new@example.com', '--none'])).stdout,
    'new now has no role.\n',
  );
});

it('deactivates and activates, and never loses the last administrator', async () => {
  const { access_token } = await new TestBrowser(server).signIn('new@example.com', PASSWORD);
  assert.equal((await user(['deactivate', 'new@example.com'])).stdout, 'new is deactivated.\n');
  assert.equal((await server.withToken(access_token).get('/me')).status, 401);
  await user(['activate', 'new@example.com']);
  assert.equal((await profileOf('new@example.com')).active, true);

  for (const args of [['deactivate'], ['roles', 'editor']]) {
    const { code, stderr } = await user(args.toSpliced(1, 0, 'owner@example.com'));
    assert.equal(code, 1);
    assert.match(stderr, /Demo Owner is the last active user who can manage users/);
  }
});
