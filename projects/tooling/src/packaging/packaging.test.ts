import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { unmetRanges } from '#contracts/manifest';
import { sampleBuild, writeBuild, writeShell } from '#server/registry/testing';
import { SHARED, versionOf } from '../../../../module-federation.config.js';
import { temporaryFolder, writeFiles } from '../../../platform/cli/src/testing/temporary-folder.ts';
import { WORKSPACE } from '../workspace/tools.ts';
import { buildFrameClient } from './build-frame-client.ts';
import { bundleCommand } from './build-package.ts';
import { writeRemoteCli } from './build-remote-cli.ts';
import { bundle, bundleAlone } from './bundle.ts';
import { thirdPartyNotices } from './notices.ts';
import { packageIn, pinned } from './package-json.ts';

describe('the npm package', () => {
  it('serves its own apps from the bundled command, with no source at hand', async (test) => {
    const root = temporaryFolder(test);
    await bundleCommand(join(WORKSPACE, '.angular/cli'));
    for (const [from, to = from] of [
      ['.angular/cli', 'dist/cli'],
      ['projects/platform/cli/bin'],
      ['package.json'],
    ]) {
      cpSync(join(WORKSPACE, from), join(root, to), { recursive: true });
    }
    symlinkSync(join(WORKSPACE, 'node_modules'), join(root, 'node_modules'), 'junction');
    await writeShell(join(root, 'dist'));
    await writeBuild(join(root, 'dist/deli'), sampleBuild('deli', '1'));

    const { bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    const child = spawn(process.execPath, [join(root, bin.lemonmart), 'serve', '--demo'], {
      cwd: temporaryFolder(test),
      env: { PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    test.after(() => child.kill('SIGKILL'));
    const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();

    const file = await fetch(`${line.split(' ').at(-1)}/remotes/deli/1/chunks/lazy.js`);
    assert.equal(await file.text(), '// deli 1');
  });

  it('reads SQLite in another thread, whose program has been through the bundler', async (test) => {
    const folder = join(WORKSPACE, '.angular/reader');
    await bundle({ thread: 'projects/platform/server/src/database/reader-thread.ts' }, folder);
    const { ReaderThread } = await import(pathToFileURL(join(folder, 'thread.js')).href);
    const file = join(temporaryFolder(test), 'empty.sqlite');
    writeFileSync(file, '');
    const thread = new ReaderThread(file);
    const answer = await thread.ask({ sql: 'select ? + 1 as sum', parameters: [2] });
    await thread.close();
    assert.deepEqual(answer, { rows: [{ sum: 3 }] });
  });

  // A lock file does not travel with a package, and the server uses this library's internals.
  it('installs exactly the oidc-provider that is tested', () => {
    const { 'oidc-provider': tested } = pinned(['oidc-provider']);
    assert.equal(packageIn('.').dependencies!['oidc-provider'], tested);
  });

  // A built remote has the same ranges in its manifest and in webpack's strict check.
  for (const [release, libraries] of [
    ['0.1.0 before plug-ins', '^1.0.0'],
    ['0.1.0 with plug-ins', '^1.1.0'],
  ]) {
    it(`shares the versions that remotes built by ${release} demand`, () => {
      const each = (valueOf) => Object.fromEntries(SHARED.map((name) => [name, valueOf(name)]));
      const demanded = each((name) => (name.startsWith('@lemonmart/') ? libraries : '^22.3.0'));
      const shared = each((name) => versionOf(name, WORKSPACE));
      assert.deepEqual(unmetRanges(demanded, shared), []);
    });
  }

  it('gives notice of what the browser loads, directly or not, and of no build tool', () => {
    const names = thirdPartyNotices().match(/^\S+(?= \d[\d.]+ \(.+\)$)/gm)!;

    for (const name of ['@angular/cdk', '@fontsource/material-icons', 'jwt-decode', 'tslib']) {
      assert.ok(names.includes(name), name);
    }
    assert.deepEqual(
      names.filter((name) => /typescript|karma|eslint/.test(name)),
      [],
    );
  });
});

it("packs a frame's client that runs and has types, with nothing else installed", async (test) => {
  const folder = temporaryFolder(test, {
    'app.mts': `import { connect } from '@lemonmart/frame';
      export const alone = await connect();
      Object.assign(globalThis, { lemonmart: { remote: { name: 'notes' } } });
      const portal = await connect<{ saved: number }>();
      export const name = portal?.remote.name;
      export const misuse = () => portal?.events.emit('saved', 'one');`,
  });
  await buildFrameClient(join(folder, 'node_modules/@lemonmart/frame'));
  const app = join(folder, 'app.mts');
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib: ['lib.es2022.d.ts'],
  };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([app], options));
  const { alone, name } = await import(pathToFileURL(app).href);

  assert.deepEqual([alone, name], [undefined, 'notes']);
  assert.deepEqual(
    faults.map(({ file, start, length }) => file.text.slice(start, start + length)),
    ["'one'"],
  );
});

describe('the package of the remote commands', () => {
  const root = mkdtempSync(join(tmpdir(), 'lemonmart-remote-cli-'));
  before(() => writeRemoteCli(root));
  after(() => rmSync(root, { recursive: true }));

  /** On the system's Node, where npm has started the tests, as that may be 20. */
  const NODE = process.env['npm_node_execpath'] ?? process.execPath;
  const run = (cwd, line) =>
    spawnSync(NODE, [join(root, 'dist/cli/main.mjs'), ...line.split(' ')], {
      cwd,
      encoding: 'utf8',
      env: {},
    });

  it('packs and checks a remote with nothing installed, and warns of nothing', (test) => {
    const folder = temporaryFolder(test, {
      'm.json': {
        manifestVersion: 1,
        kind: 'app',
        name: 'notes',
        title: 'Notes',
        basePath: 'notes',
        requiredRoles: ['editor'],
      },
      'config.json': { permissions: { editor: [] } },
      'apps/shell/shell.packages.json': {},
      'in/index.html': '<link rel=stylesheet href=a.css><script type=module src=main.js></script>',
      'in/main.js': 'export const mount = () => {};',
      'in/a.css': 'p { color: red }',
    });
    const packed = run(folder, 'remote pack in --manifest m.json --entry main.js --out out');
    const checked = run(folder, 'remote check out --apps apps --config config.json');

    assert.equal(packed.stderr + checked.stderr, '');
    assert.match(checked.stdout, /^notes \S+ is fit to publish: 3 files/);
  });

  it('packs a frame, and serves it', async (test) => {
    const folder = temporaryFolder(test, { 'in/browser/index.html': '<base href="./">' });
    const line = 'remote pack in --name notes --roles editor';
    assert.match(run(folder, `${line} --out out`).stdout, /^Packed notes/);

    const child = spawn(
      NODE,
      [join(root, 'dist/cli/main.mjs'), ...`${line} --serve 0`.split(' ')],
      {
        cwd: folder,
        env: {},
        stdio: ['ignore', 'pipe', 'inherit'],
      },
    );
    test.after(() => child.kill());
    const { value: said } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    const page = await fetch(said.split(' ').at(-1));
    assert.equal(await page.text(), '<base href="/">');
  });

  it("says where a server's command is, and runs it once that is installed", (test) => {
    const folder = temporaryFolder(test);
    const { status, stderr } = run(folder, 'serve --port 0');
    assert.equal(status, 2);
    assert.match(stderr, /^"lemonmart serve" is in the server's package/);

    writeFiles(join(folder, 'node_modules/lemonmart'), {
      'package.json': { bin: { lemonmart: 'bin.js' } },
      'bin.js': 'console.log(process.argv.slice(2).join())',
    });
    assert.equal(run(folder, 'serve --port 0').stdout, 'serve,--port,0\n');
    assert.match(run(folder, 'remote --help').stdout, /^Usage: lemonmart remote/);
  });

  it('gives notice of what is bundled, directly or not', () => {
    const notices = readFileSync(join(root, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of ['commander', 'entities', 'zod']) {
      assert.match(notices, new RegExp(`^${name} \\d.*\\n\\n[^]{0,200}Copyright`, 'm'));
    }
  });

  it('is refused if it comes to need a part of the server', async (test) => {
    const entry = 'projects/platform/server/src/database/public-api.ts';
    await assert.rejects(bundleAlone(entry, temporaryFolder(test), []), /must do without .*kysely/);
  });
});
