import assert from 'node:assert/strict';
import { once } from 'node:events';
import { rm, symlink, truncate, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { RegistryServer, sampleBuild, sampleFrame, writeBuild } from '#server/registry/testing';
import { runCommand } from '../testing/run-command.ts';
import { temporaryFolder } from '../testing/temporary-folder.ts';

const registry = await new RegistryServer().start();
const remote = (...args) => runCommand('remote', ...args);
const built = (...build: Parameters<typeof sampleBuild>) =>
  writeBuild(join(registry.folder, 'builds', `${build[0]}-${build[1]}`), sampleBuild(...build));

Object.assign(process.env, {
  LEMONMART_URL: registry.server.url,
  LEMONMART_TOKEN: registry.token,
  LEMONMART_DATA: registry.dataFolder,
  LEMONMART_APPS: registry.appsFolder,
});

async function hostFor(test, answer) {
  const host = createServer(answer).listen(0, '127.0.0.1');
  await once(host, 'listening');
  test.after(() => host.close());
  return { host, url: `http://127.0.0.1:${(host.address() as { port: number }).port}` };
}

describe('lemonmart remote', () => {
  it('publishes, runs a canary, promotes, rolls back and removes', async () => {
    const says = async (text, ...args) =>
      assert.deepEqual(await remote(...args), { exitCode: 0, stdout: text, stderr: '' });

    await says('Released bakery 1 to everyone.', 'publish', await built('bakery', '1'));
    await says('Published bakery 2.', 'publish', await built('bakery', '2'), '--no-release');
    await remote('release', 'bakery', '2', '--percent', '12.5', '--roles', 'editor,admin');
    await says(
      'REMOTE  LIVE  CANARY\nbakery  1     2 for 12.5% of users, the role editor, the role admin',
      'list',
    );
    assert.match((await remote('list', 'bakery')).stdout, /\n2 +canary .*\n1 +live .*pipeline$/);
    await says('Released bakery 2 to everyone, in place of 1.', 'release', 'bakery');
    await says('Rolled bakery back from 2 to 1.', 'rollback', 'bakery', '--if-live', '2');
    assert.equal((await remote('remove', 'bakery', '--if-live', '2')).exitCode, 1);
    await says('Removed bakery 1 from the shell.', 'remove', 'bakery');
  });

  it('prunes old versions, or named ones', async () => {
    for (const version of ['1', '2', '3', '4', '5'])
      await registry.publish(sampleBuild('old', version));
    const prune = async (...args) => {
      const { exitCode, stdout, stderr } = await remote('prune', 'old', ...args);
      return `${exitCode} ${stdout}${stderr}`;
    };

    assert.equal(await prune(), '0 old has nothing to prune.');
    assert.equal(await prune('--keep', '0', '--dry-run'), '0 Would prune old 3, 2, 1.');
    assert.match(await prune('1', '5'), /^1 .*old 5 is live/);
    assert.match(await prune('1', '--keep', '1'), /^2 .*either/);
    assert.match(await prune('--keep', '1.5'), /^2 .*whole number/);
    assert.equal(await prune('1', '3'), '0 Pruned old 3, 1.');
    assert.equal(await prune('--keep', '1'), '0 Pruned old 2.');
  });

  it('publishes from the URL of a folder, or of its manifest', async (test) => {
    const { manifest, files } = sampleBuild('web', '1');
    const served = { ...files, 'remote.manifest.json': JSON.stringify(manifest) };
    const { url } = await hostFor(test, (request, response) => {
      const file = served[request.url.replace('/builds/web/', '')];
      response.writeHead(file === undefined ? 404 : 200).end(file);
    });

    assert.equal((await remote('publish', `${url}/builds/web`)).exitCode, 0);
    assert.equal(await registry.live('web'), '1');
    assert.equal((await remote('check', `${url}/builds/web/remote.manifest.json`)).exitCode, 0);
    assert.match((await remote('publish', url)).stderr, /There is no remote.manifest.json here/);
    delete served['chunks/lazy.js'];
    assert.match((await remote('publish', `${url}/builds/web/`)).stderr, /lazy.js.* is missing/);
  });

  it("checks and publishes a frame from a folder or a URL, whatever its files' names", async (test) => {
    const odd = { '[id]/Menü #1?.pdf': 'a', '100% a+b.svg': 'b', '%20.txt': 'c' };
    const folder = await writeBuild(temporaryFolder(test), sampleFrame('wiki', '1', {}, odd));
    const { manifest, files } = sampleFrame('wiki', '2', {}, odd);
    const served = { ...files, 'remote.manifest.json': JSON.stringify(manifest) };
    const { url } = await hostFor(test, (request, response) => {
      const file = served[decodeURIComponent(request.url.slice(1).replace('?key=k', ''))];
      response.writeHead(file === undefined ? 404 : 200).end(file);
    });

    assert.match((await remote('check', folder)).stdout, /wiki 1 is fit to publish: 6 files/);
    assert.equal((await remote('publish', folder)).stderr, '');
    assert.equal((await remote('publish', `${url}/?key=k`)).stderr, '');
    assert.match((await remote('list', 'wiki')).stdout, /\n2 +live .*\n1 +- /);
  });

  it('prints only JSON on standard output with --json, for a result and for an error', async () => {
    const folder = await built('json', '1', { requiredRoles: ['baker'] });
    const done = await remote('publish', folder, '--json');
    const refused = await remote('rollback', 'json', '--json');

    const { version, warnings, remote: status } = JSON.parse(done.stdout);
    assert.deepEqual([version, status.live, warnings.length], ['1', '1', 1]);
    assert.match(done.stderr, /^Warning: Nobody has defined the role "baker"/);
    assert.deepEqual(JSON.parse(refused.stdout), {
      error: 'json has no earlier release to roll back to.',
      exitCode: 1,
    });
  });

  it('exits with 0 for help, and with 2 for a wrong command line', async () => {
    for (const name of ['new', 'check', 'publish', 'release', 'rollback', 'list', 'remove']) {
      const { exitCode, stdout } = await remote(name, '--help');
      assert.equal(exitCode, 0);
      assert.match(stdout, new RegExp(`^Usage: lemonmart remote ${name} [^]*--json`));
    }
    for (const line of [
      'publish',
      'relase orders',
      'release ../orders',
      'release orders --percent 101',
      'release orders 1 --bundled',
      'publish dist --no-release --percent 5',
      'list --server localhost:1',
    ]) {
      assert.equal((await remote(...line.split(' '))).exitCode, 2, line);
    }
  });

  it('exits with 3 for a token that will not do, and never prints it', async () => {
    for (const token of ['', 'lmd_unknown', 'lmd_two\nlines']) {
      const { exitCode, stderr } = await remote('list', '--token', token);
      assert.equal(exitCode, 3);
      assert.doesNotMatch(stderr, /lmd_/);
    }
  });

  it('exits with 4 when the server is failing or down, and follows no redirect', async (test) => {
    let status = 502;
    const { host, url } = await hostFor(test, (_request, response) =>
      response.writeHead(status, status === 307 ? { location: '/elsewhere' } : {}).end('<html>'),
    );
    assert.equal((await remote('list', '--server', url)).exitCode, 4);
    status = 307;
    assert.match((await remote('list', '--server', url)).stderr, /redirects to \/elsewhere/);
    host.close().closeAllConnections();

    const down = await remote('list', '--server', url);
    assert.equal(down.exitCode, 4);
    assert.match(down.stderr, /^Cannot reach http:\/\/127.0.0.1/);
  });
});

describe('lemonmart remote check', () => {
  const spoiled = async (spoil) => {
    const folder = await built('spoiled', '1');
    await spoil(join(folder, 'remoteEntry.js'));
    return folder;
  };
  const linkOut = async (file) => {
    await rm(file);
    await writeFile(
      join(registry.folder, 'outside.js'),
      sampleBuild('spoiled', '1').files['remoteEntry.js'],
    );
    await symlink(join(registry.folder, 'outside.js'), file);
  };
  const faults = {
    'a folder with no build': [() => registry.folder, /There is no remote.manifest.json here/],
    'a bad manifest': [() => built('a', '1', { title: 7 }), /^a: .*"title" must be text/],
    'a missing file': [() => spoiled(rm), /"remoteEntry.js" is in the manifest but is missing/],
    'a changed file': [() => spoiled((file) => writeFile(file, '')), /has changed/],
    'a link out of the folder': [() => spoiled(linkOut), /link to a path outside the folder/],
    'a huge file': [() => spoiled((file) => truncate(file, 26e6)), /limit of 25 MB/],
    'a reserved base path': [() => built('a', '1', { basePath: 'oidc' }), /is reserved/],
    'a taken base path': [() => built('a', '1', { basePath: 'wiki' }), /belongs to "wiki"/],
    'an unmet range': [() => built('a', '1', { shared: { '@angular/core': '^21' } }), /has 22/],
  } as const;

  before(async () => {
    const wiki = await writeBuild(join(registry.appsFolder, 'wiki'), sampleBuild('wiki', '1'));
    await remote('publish', wiki);
  });

  for (const [fault, [build, cause]] of Object.entries(faults)) {
    it(`refuses ${fault} in the words that publish uses`, async () => {
      const folder = await build();
      const checked = await remote('check', folder);

      assert.equal(checked.exitCode, 1);
      assert.match(checked.stderr, cause);
      assert.deepEqual(await remote('publish', folder), checked);
    });
  }

  it('passes a good build without a request, and warns of an undefined role', async (test) => {
    const fetched = test.mock.method(globalThis, 'fetch');
    const files = { 'config.json': { permissions: { editor: [] } } };
    const config = join(temporaryFolder(test, files), 'config.json');
    const build = await built('good', '1', { landingFor: ['editer'] });
    const result = await remote('check', build, '--config', config);

    assert.deepEqual(result, {
      exitCode: 0,
      stdout: 'good 1 is fit to publish: 2 files, 0.1 MB.',
      stderr: 'Warning: Nobody has defined the role "editer". Did you mean "editor"?',
    });
    assert.equal(fetched.mock.callCount(), 0);
  });
});

describe('lemonmart token', () => {
  it('creates, lists and revokes a limited token while the server runs', async () => {
    const { stdout: token } = await runCommand('token', 'create', 'deli-ci', '--remote', 'deli');
    const publish = async (name) => remote('publish', await built(name, '1'), '--token', token);

    assert.equal((await publish('deli')).exitCode, 0);
    assert.deepEqual(await publish('other'), {
      exitCode: 3,
      stdout: '',
      stderr: 'This deploy token is limited to the remote "deli".',
    });
    assert.match(
      (await runCommand('token', 'list')).stdout,
      /^deli-ci +deli +\S+ +- +\(all\) +-$/m,
    );
    await runCommand('token', 'revoke', 'deli-ci');
    assert.equal((await publish('deli')).stderr, 'The deploy token has been revoked.');
  });

  it('creates a token for frames that expires', async (t) => {
    t.mock.timers.enable({ apis: ['Date'], now: Date.parse('2030-01-01') });
    const create = (name, when) =>
      runCommand('token', 'create', name, '--frames-only', '--expires', when);
    const { stdout: token, stderr } = await create('partner', '90d');
    assert.match(stderr, /can release every frame, until 2030-04-01T00:00:00.000Z\./);
    assert.match((await runCommand('token', 'list')).stdout, /^partner .* frame +2030-04-01T/m);
    const refused = await remote('publish', await built('other', '1'), '--token', token);
    assert.partialDeepStrictEqual(refused, {
      exitCode: 3,
      stderr: 'This deploy token is limited to frames, and other 1 is of another kind.',
    });

    assert.match((await create('dated', '2030-06-30T18:00:00+02:00')).stderr, /06-30T16:00/);
    for (const when of ['0d', '90', 'soon', '2029-12-31', '2031-02-30', '2031-01-01T10:00:00']) {
      assert.equal((await create('refused', when)).exitCode, 2, when);
    }
  });

  it('refuses a name twice, and says when there is nothing to revoke', async () => {
    assert.match((await runCommand('token', 'create', 'pipeline')).stderr, /exists or once did/);
    assert.equal((await runCommand('token', 'revoke', 'pipelin')).exitCode, 1);
  });
});
