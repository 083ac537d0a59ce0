import assert from 'node:assert/strict';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { checkBuild, folderSource } from '#server/registry';
import { runCommand } from '../../testing/run-command.ts';
import { temporaryFolder, writeFiles } from '../../testing/temporary-folder.ts';

const NAMED = ['--name', 'field-notes', '--roles', 'author,editor'];
const MAIN = 'assets/main-4F9A1C2E.js';
const script = (src) => `<script type="module" src="${src}"></script>`;

function workspace(test, built) {
  const root = temporaryFolder(test);
  writeFiles(join(root, 'built'), built);
  const out = join(root, 'out');
  const run = (...flags) =>
    runCommand('remote', 'pack', join(root, 'built'), '--out', out, ...flags);
  const pack = async (...flags) => {
    const { exitCode, stdout, stderr } = await run(...(flags[0] ? flags : NAMED), '--json');
    assert.equal(exitCode, 0, stderr);
    return { ...(await checkBuild(folderSource(out))), warnings: JSON.parse(stdout).warnings };
  };
  return { root, out, run, pack };
}

describe('lemonmart remote pack, for a frame', () => {
  it('takes a build as it is, and writes its manifest', async (test) => {
    const built = { 'index.html': script(`/${MAIN}`), [MAIN]: 'start()', '[id]/Menü #1.pdf': 'x' };
    const { manifest, files, warnings } = await workspace(test, built).pack();

    assert.deepEqual(
      Object.fromEntries([...files].map(([path, bytes]) => [path, String(bytes)])),
      built,
    );
    assert.partialDeepStrictEqual(manifest, {
      kind: 'frame',
      title: 'Field notes',
      basePath: 'field-notes',
      requiredRoles: ['author', 'editor'],
      entry: 'index.html',
      baseHref: '/',
    });
    assert.deepEqual(warnings, []);
  });

  it('takes a title, menu items and keep-alive from flags', async (test) => {
    const { manifest } = await workspace(test, { 'index.html': '' }).pack(
      ...[...NAMED, '--title', 'Notes', '--keep-alive', '--nav', 'All=', '--nav', 'New=/#/new'],
    );
    assert.partialDeepStrictEqual(manifest, {
      title: 'Notes',
      keepAlive: true,
      nav: [
        { label: 'All', path: '' },
        { label: 'New', path: '#/new' },
      ],
    });
  });

  it('takes a written manifest, with no --entry, and keeps its baseHref', async (test) => {
    const { root, pack } = workspace(test, { 'index.html': '<base href="./">' });
    const source = { manifestVersion: 1, kind: 'frame', name: 'notes', title: 'N', basePath: 'n' };
    writeFiles(root, { 'm.json': { ...source, requiredRoles: ['*'], baseHref: '/mine/' } });
    const { manifest, files } = await pack('--manifest', join(root, 'm.json'));

    assert.partialDeepStrictEqual(manifest, { ...source, baseHref: '/mine/' });
    assert.equal(String(files.get('index.html')), '<base href="/mine/">');
  });

  for (const [paths, entry] of [
    [['browser/index.html', '3rdpartylicenses.txt'], 'index.html'],
    [
      ['app/browser/index.csr.html', 'app/browser/index.html', 'app/server/index.html'],
      'index.csr.html',
    ],
    [['200.html', 'index.html'], '200.html'],
  ] as const) {
    it(`finds the page among ${paths.join(', ')}`, async (test) => {
      const built = Object.fromEntries(paths.map((path) => [path, '']));
      assert.equal((await workspace(test, built).pack()).manifest.entry, entry);
    });
  }

  for (const [code, entry] of [
    ['__sveltekit_1a = {}; kit.start(app, element)', '404.html'],
    ['__sveltekit_1a = {}; kit.start(app, element, { node_ids: [0, 3] })', 'index.html'],
    ['showNotFound()', 'index.html'],
  ]) {
    it(`starts at ${entry} where 404.html runs ${code}`, async (test) => {
      const built = { 'index.html': '', '404.html': `<script>${code}</script>` };
      assert.equal((await workspace(test, built).pack()).manifest.entry, entry);
    });
  }

  it('leaves out what is never served, and source maps', async (test) => {
    const kept = [
      '.well-known/a.json',
      'a.js',
      'a/.pnpm-4f9a1c2e.js',
      'a/node_modules/b.png',
      'data.gz',
      'index.html',
      'world.map',
    ];
    const left = [
      '.DS_Store',
      '.vite/manifest.json',
      'a/.env',
      'a.js.br',
      'a.js.gz',
      'a.js.map',
      'a.js.map.gz',
    ];
    const built = Object.fromEntries([...kept, ...left].map((path) => [path, '']));
    assert.deepEqual([...(await workspace(test, built).pack()).files.keys()], kept);
  });

  for (const [page, baseHref, packed = page] of [
    ['<base href="/wiki/">', '/wiki/'],
    ['<base href="/wiki">', '/wiki/', '<base href="/wiki/">'],
    ['<BASE target=_self HREF=.>', '/', '<BASE target=_self href="/">'],
    ['<base href="">', '/', '<base href="/">'],
    ["<base href='https://acme.example/a/b/'>", '/a/b/', '<base href="/a/b/">'],
    ['<!-- <base href="/old/"> -->', '/'],
    [script(`/wiki/v2/${MAIN}?v=1`), '/wiki/v2/'],
    [`<link rel="modulepreload" href="/wiki/${MAIN}">`, '/wiki/'],
    [script(`./${MAIN}`), '/'],
    [script(`//cdn.example/wiki/${MAIN}`), '/'],
  ]) {
    it(`serves ${page} from ${baseHref}`, async (test) => {
      const { manifest, files, warnings } = await workspace(test, {
        'index.html': page,
        [MAIN]: '',
      }).pack();
      assert.deepEqual(
        [manifest.baseHref, String(files.get('index.html')), warnings],
        [baseHref, packed, []],
      );
    });
  }

  it("rewrites the base of prerendered pages too, and keeps each page's other bytes", async (test) => {
    const page = (href) => Buffer.from(`<title>Menü</title><base href="${href}">`, 'latin1');
    const { root, out, pack } = workspace(test, {
      'a/other.html': '<base href="https://b.example/">',
    });
    for (const path of ['index.html', 'a/index.html']) {
      writeFileSync(join(root, 'built', path), page('https://acme.example/'));
    }
    const { files } = await pack();

    assert.deepEqual([files.get('index.html'), files.get('a/index.html')], [page('/'), page('/')]);
    assert.match(readFileSync(join(out, 'a/other.html'), 'utf8'), /b\.example/);
  });

  it('warns of each thing that will not work, in a line', async (test) => {
    const { warnings } = await workspace(test, {
      'index.html': `${script('app.js')}${script('/env.js')}<link rel="shortcut icon" href="a%20b.ico"><img src="data:,">`,
      'app.js': 'navigator.serviceWorker.register("/w.js")',
    }).pack();

    assert.equal(warnings.length, 3);
    assert.match(warnings[0], /service worker \(see app\.js\)/);
    assert.match(warnings[1], /No hash is in the name of app\.js\./);
    assert.match(warnings[2], /index\.html names env\.js, a b\.ico, which the folder lacks/);
  });

  const PAGE = { 'index.html': '' };
  for (const [what, built, flags, exitCode, message] of [
    ['no roles', PAGE, ['--name', 'notes'], 2, /Say who may open it with --roles/],
    ['no name', PAGE, [], 2, /Give --name and --roles/],
    ["the shell's own path", PAGE, ['--name', 'api', '--roles', '*'], 2, /Choose another --name/],
    ['flags beside a manifest', PAGE, [...NAMED, '--manifest', 'm.json'], 2, /cannot be used with/],
    ['a menu item with no path', PAGE, [...NAMED, '--nav', 'Home'], 2, /"Home="/],
    ['a script as the entry', PAGE, [...NAMED, '--entry', 'main.js'], 1, /--entry is its page/],
    ['a misspelt page', PAGE, [...NAMED, '--entry', 'indx.html'], 1, /"index.html"\?/],
    [
      'source',
      { ...PAGE, 'package.json': '{}', 'dist/a/index.html': '' },
      NAMED,
      1,
      /holds package\.json.*dist.a\./,
    ],
    ['secrets', { ...PAGE, '.env.local': '' }, NAMED, 1, /holds \.env\.local/],
    [
      'several builds',
      { 'de/index.html': '', 'en/index.html': '' },
      NAMED,
      1,
      /Name one of .*de, .*en\./,
    ],
    [
      'no start page',
      { 'home.html': '', 'help/index.html': '' },
      NAMED,
      1,
      /--entry: there is home\.html/,
    ],
    ['no page', { 'main.js': '' }, NAMED, 1, /no index\.html here/],
  ] as const) {
    it(`refuses ${what}`, async (test) => {
      const { out, run } = workspace(test, built);
      const result = await run(...flags);
      assert.match(result.stderr, message);
      assert.deepEqual([result.exitCode, existsSync(out)], [exitCode, false]);
    });
  }

  for (const [target, message] of [
    ['../..', /outside the folder/],
    ['.', /a folder that holds it/],
  ] as const) {
    it(`refuses a link to ${target}`, async (test) => {
      const { root, run } = workspace(test, { ...PAGE, 'media/a.png': '' });
      symlinkSync(target, join(root, 'built/media/link'));
      assert.match((await run(...NAMED)).stderr, message);
    });
  }
});
