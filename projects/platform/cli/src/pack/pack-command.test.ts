import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { checkBuild, folderSource } from '#server/registry';
import { runCommand } from '../testing/run-command.ts';
import { temporaryFolder, writeFiles } from '../testing/temporary-folder.ts';
import { packRemote } from './pack-remote.ts';
import { serveRemote } from './serve-remote.ts';

const MOUNT = 'export function mount() {}';
const ROUTES = { manifestVersion: 1, name: 'notes', title: 'Notes', basePath: 'notes' };
const manifestOf = (changes = {}) => ({ ...ROUTES, kind: 'app', requiredRoles: ['*'], ...changes });

function workspace(test, built, manifest = manifestOf()) {
  const root = temporaryFolder(test, { 'remote.manifest.json': manifest });
  writeFiles(join(root, 'built'), built);
  const pack = ({ out = 'out', entry = 'main.js', folder = 'built' } = {}, ...flags) =>
    runCommand(
      ...['remote', 'pack', join(root, folder), '--manifest', join(root, 'remote.manifest.json')],
      ...['--entry', entry, '--out', join(root, out), ...flags],
    );
  return { root, pack };
}

describe('lemonmart remote pack', () => {
  it("writes a build that is fit to publish, finding the entry behind the bundler's hash", async (test) => {
    const { root, pack } = workspace(test, {
      'main-AB12CD34.js': MOUNT,
      'main-AB12CD34.js.map': '',
      'index.html': '',
      '.vite/manifest.json': '',
      'media/logo.svg': '',
    });
    const { stdout } = await pack({}, '--json');
    const { manifest } = await checkBuild(folderSource(join(root, 'out')));

    assert.equal(JSON.parse(stdout).version, manifest.version);
    assert.deepEqual(
      Object.keys(manifest.files).map((file) => file.replace(/\.\w{16}\./, '.#.')),
      ['main-AB12CD34.#.js', 'media/logo.svg', 'remoteEntry.#.js'],
    );
    assert.deepEqual([manifest.kind, manifest.shared], ['app', {}]);
  });

  it('names what an app loses of its page, and so does check', async (test) => {
    const { root, pack } = workspace(test, {
      'index.html':
        '<link rel="stylesheet" href="a.css"><script type="module" src="main.js"></script><script src="late.js"></script>',
      'main.js': MOUNT,
      'late.js': '',
      'a.css': 'html{font-size:14px}',
    });
    writeFiles(root, { 'apps/shell/shell.packages.json': {} });
    const packed = await pack();
    const checked = await runCommand(
      'remote',
      'check',
      join(root, 'out'),
      '--apps',
      join(root, 'apps'),
    );

    assert.match(packed.stderr, /^.*loads late\.js.*\n.*font size to 14px.*\n.*A "frame".*$/);
    assert.equal(checked.stderr, packed.stderr);
    assert.match(checked.stdout, /can be published, but will not be as it is alone/);
  });

  it("reads the app's own page, where the build has none", async (test) => {
    const { root, pack } = workspace(test, { 'main.js': MOUNT });
    writeFiles(root, { 'index.html': '<body class="dark"><script src="/src/main.jsx"></script>' });
    assert.match((await pack()).stderr, /^Warning: class="dark" on <body> is lost\.\n.*"frame".*$/);
  });

  it('replaces its own earlier build, under a new version only if that has changed', async (test) => {
    const { root, pack } = workspace(test, { 'main.js': MOUNT, 'media/logo.svg': '' });
    const [first, same] = [await pack(), await pack()];
    writeFiles(root, { 'built/main.js': `${MOUNT};` });
    const changed = await pack();

    assert.equal(same.stdout, first.stdout);
    assert.notEqual(changed.stdout, first.stdout);
    assert.equal(readdirSync(join(root, 'out')).length, 4);
  });

  it("leaves check to name each locale's build, when it is given the folder above them", async (test) => {
    const { root, pack } = workspace(test, { 'main.js': MOUNT });
    await pack({ out: 'out/de' });
    const { stderr } = await runCommand('remote', 'check', join(root, 'out'));
    assert.match(stderr, /Name one of .*out.de\.$/);
  });

  it('destroys nothing that is not its own', async (test) => {
    const { root, pack } = workspace(test, { 'main.js': MOUNT });
    await pack({ out: 'used' });
    await pack({ out: 'renamed' });
    const earlier = JSON.parse(readFileSync(join(root, 'renamed/remote.manifest.json'), 'utf8'));
    writeFiles(root, {
      'used/deep/mine.txt': 'mine',
      'renamed/remote.manifest.json': { ...earlier, name: 'other' },
      'source/remote.manifest.json': manifestOf(),
      'repository/.git/HEAD': '',
    });
    symlinkSync(join(root, 'built'), join(root, 'link'), 'junction');
    const before = readdirSync(root, { recursive: true });

    for (const [out, cause] of [
      ['used', /holds deep\/mine.txt, which is not part of a build of notes/],
      ['renamed', /not part of a build of notes/],
      ['source', /holds remote.manifest.json/],
      ['repository', /holds .git/],
      ['remote.manifest.json', /is a file/],
      ...['.', 'built', 'built/out', 'link', 'link/out'].map((one) => [one, /must lie apart/]),
    ]) {
      const { exitCode, stderr } = await pack({ out });
      assert.match(stderr, cause, out);
      assert.equal(exitCode, 1);
    }
    assert.deepEqual(readdirSync(root, { recursive: true }), before);
  });

  it('refuses by name what could not run, and writes nothing', async (test) => {
    const routes = manifestOf({ kind: undefined });
    const withRoutes = (code) => ({ 'main.js': `${code}; export const routes = [];` });
    const withMount = (code, rest = {}) => ({ 'main.js': `${code}; ${MOUNT}`, ...rest });
    for (const [built, cause, manifest] of [
      [
        { 'browser/main-AB12CD34.js': '' },
        /not in this folder. There is browser\/main-AB12CD34.js/,
      ],
      [{ 'main-AB12CD34.js': '', 'main-EF56GH78.js': '' }, /could be main-AB12CD34.js or main-EF/],
      [{ 'main.js': 'export const = 1' }, /main.js is not an ES module: .*\(1:13\)/],
      [
        { 'main.js': 'module.exports = { mount() {} }' },
        /does not export "mount". It exports nothing/,
      ],
      [{ 'main.js': 'export default 1' }, /does not export "mount". It exports default/],
      [withMount("import 'react'"), /imports "react", and an app is given no package/],
      [withMount("import 'https://example.com/a.js'"), /has no hash/],
      [withMount("import('./gone.js')"), /imports ".\/gone.js", which is not in the folder/],
      [withMount("import '../outside.js'"), /which is not in the folder/],
      [withMount("import './a.css'", { 'a.css': '' }), /which is not a script/],
      [withMount('', { 'a.css': '@import "b.css";' }), /a.css imports "b.css"/],
      [withMount('', { 'a.css': 'a {' }), /a.css:1:1: Unclosed block/],
      [withMount('', { 'größe.png': '' }), /größe.png.* must be a path/],
      [withMount('', { 'node_modules/a/a.js': '' }), /Name the bundler's output folder/],
      [withMount(''), /"requiredRoles" is empty/, manifestOf({ requiredRoles: [] })],
      [
        withMount(''),
        /does not export "widgets"/,
        manifestOf({ widgets: [{ name: 'a', slot: 'toolbar', title: 'A' }] }),
      ],
      [withMount(''), /add "kind": "app" to the manifest/, routes],
      [withRoutes("import 'rxjs'"), /"rxjs", which the shell does not share/, routes],
      [withRoutes("log('forceDuplicateZoneCheck')"), /holds zone.js.*make it an "app"/, routes],
      [withRoutes("log('ng-version')"), /holds a copy of Angular/, routes],
    ]) {
      const { root, pack } = workspace(test, built, manifest);
      const { exitCode, stderr } = await pack();
      assert.match(stderr, cause);
      assert.deepEqual([exitCode, existsSync(join(root, 'out'))], [1, false]);
    }
  });

  it('refuses a missing folder, and a link that leads out of the folder', async (test) => {
    const { root, pack } = workspace(test, { 'main.js': MOUNT });
    assert.match((await pack({ folder: 'typo' })).stderr, /typo is not a folder/);
    symlinkSync(temporaryFolder(test), join(root, 'built/private'), 'junction');
    assert.match((await pack()).stderr, /"private" is a link to a path outside/);
  });

  it('warns of what the remote will go without', async (test) => {
    const { pack } = workspace(test, {
      'index.html': `<link rel="stylesheet" href="https://example.com/fonts.css">
        <script type="module" src="main.js"></script>`,
      'main.js': `${MOUNT}; export const later = () => import('node:fs') ?? process.env.NODE_ENV;`,
    });
    const { exitCode, stderr } = await pack();

    assert.equal(exitCode, 0);
    assert.match(stderr, /"node:fs"[^]*NODE_ENV[^]*fonts.css, and the remote goes without it/);
  });

  it("serves the bundler's latest output to a shell on any origin", async (test) => {
    const { root } = workspace(test, { 'main.js': MOUNT });
    const input = { manifest: join(root, 'remote.manifest.json'), entry: 'main.js' };
    const server = await serveRemote(() => packRemote(join(root, 'built'), input), 0);
    test.after(() => server.close());
    const get = (path) => fetch(`http://127.0.0.1:${server.address().port}/${path}`);

    writeFiles(root, { 'built/main.js': `${MOUNT}; 'edited'` });
    const { preload } = await (await get('remote.manifest.json')).json();
    const script = await get(preload[0]);
    assert.match(await script.text(), /edited/);
    assert.equal(script.headers.get('access-control-allow-origin'), '*');
    assert.equal((await get('main.js')).status, 404);
  });
});
