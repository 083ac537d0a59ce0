import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { FakePage, HOST } from '../testing/fake-page.ts';
import { temporaryFolder } from '../testing/temporary-folder.ts';
import { packRemote } from './pack-remote.ts';

const MANIFEST = { manifestVersion: 1, name: 'notes', title: 'Notes', basePath: 'notes' };

function pack(test, files, kind = 'app') {
  const workspace = temporaryFolder(test, {
    'manifest.json': { ...MANIFEST, kind, requiredRoles: ['*'] },
    'node_modules/@angular/core/package.json': { version: '22.3.4' },
  });
  const folder = temporaryFolder(test, { 'package.json': { type: 'module' }, ...files });
  const remote = packRemote(folder, {
    manifest: join(workspace, 'manifest.json'),
    entry: 'main.js',
  });
  return { folder, remote, page: new FakePage(remote) };
}

const MOUNT = 'export function mount() {}\n';

/** Each logs what it sees. Node's own modules say what is right. */
const PROGRAMS = {
  'live bindings': {
    'main.js': `import { n, up } from './n.js'; import * as all from './n.js';
      export function mount() { log(n); up(); log([n, all.n, { n }.n, \`\${n}\`]); }`,
    'n.js': 'export let n = 1; export const up = () => n++;',
  },
  'exports that a loop or a pattern assigns, and one that hides a re-export': {
    'main.js': `import { a, b, own, change } from './n.js'; log([change(), a, b, own]); ${MOUNT}`,
    'n.js': `import { up } from './all.js'; export * from './all.js'; export let a, b, own = 'own';
      export function change() { up(); for (a of [1, 2]); return [b] = [3]; }`,
    'all.js': 'export let own = 0; export const up = () => own++;',
  },
  'a cycle that calls a function before its module has run': {
    'main.js': `import { b } from './b.js'; log('main'); export const late = 1; ${MOUNT}
      export function early() { return typeof b; } export default function () { return 'default'; }`,
    'b.js': `import first, { early, late } from './main.js'; export function b() {}
      log([early(), first()]); try { late } catch (error) { log(error.name); }`,
  },
  'top-level await, which holds up importers and not siblings': {
    'main.js': `import { v } from './slow.js'; import './sibling.js'; log(['main', v]); ${MOUNT}`,
    'slow.js': `log('slow starts'); export const v = await new Promise((r) => setTimeout(r, 1, 7));
      for await (const one of [8]) log(one);`,
    'sibling.js': `log('sibling'); async function inner() { await 1; }`,
  },
  'top-level await in a cycle, and of a lazy chunk': {
    'main.js': `import './b.js'; log((await import('./lazy.js')).default); ${MOUNT}`,
    'b.js': `import './main.js'; await 0; log('b');`,
    'lazy.js': `import './c.js'; export default 'lazy'`,
    'c.js': `log('c')`,
  },
  'every form of export': {
    'main.js': `import * as all from './all.js'; import { 'a b' as spaced } from './all.js'; ${MOUNT}
      log(Object.keys(all).sort()); log([spaced, all.two, all.ns.default, new all.K().k, all.again]);
      log([all.group, all.Named.name, (await all.gen().next()).value]);`,
    'all.js': `export * from './parts.js'; export * as ns from './parts.js'; export * from './all.js'
      export { one as 'a b' } from './parts.js'; export { default as K } from './k.js'
      import { one } from './parts.js'; export { one as again }
      export { default as group } from './group.js'; export { default as Named } from './named.js';
      export { default as gen } from './gen.js';`,
    'parts.js': 'export const { one, list: [two] } = { one: 1, list: [2] }; export default 3',
    'k.js': 'export default class { k = 4 }\n[1].length',
    'group.js': 'export default (1, 5)',
    'named.js': 'export default class Named {}',
    'gen.js': 'export default async function*(){ yield 6 }',
  },
  'imports that are constructed, called, shadowed or used as tags': {
    'main.js': `#!/usr/bin/env node
      let x = 1
      import { A, box, self, tag } from './parts.js'
      (() => log(x))()
      self()
      class B extends A { static A = A; A() {} }
      log([new A().a, new box.A(2).a, (new A).a, new B().a, self(), tag\`t\`, typeof this, self?.()]);
      log([((A) => A)(5), (({ a = box }) => a === box)({}), { A: 1 }.A, '$lm']); ${MOUNT}`,
    'parts.js': `export class A { constructor(a = 1) { this.a = a; } } export const box = { A };
      export function self() { return typeof this; } export const tag = ([text]) => text;
      //# sourceMappingURL=parts.js.map`,
  },
  'lazy chunks, which run once however they are named': {
    'main.js': `export async function mount() {
      const name = 'de';
      const [one, two] = await Promise.all([import('./c/a.js'), import(\`./c/a.js\`)]);
      log([one === two, (await import('./c/' + name + '.js')).word]);
    }`,
    'c/a.js': `import { mount } from '../main.js'; log(typeof mount);`,
    'c/de.js': `export const word = 'Wort';`,
  },
  'a module that throws, which fails each of its importers': {
    'main.js': `export async function mount() {
      for (const load of [() => import('./a.js'), () => import('./bad.js'), () => import('./late.js'),
        () => import('./late.js')]) await load().catch((error) => log(error.message));
    }`,
    'a.js': `import './bad.js'; log('a')`,
    'bad.js': `log('bad'); throw new Error('at once')`,
    'late.js': `await 0; throw new Error('later')`,
  },
};

describe('a packed remote', () => {
  for (const [what, files] of Object.entries(PROGRAMS)) {
    it(`runs as native modules do: ${what}`, async (test) => {
      const { folder, page } = pack(test, files);
      const native = [];
      Object.assign(globalThis, { log: (value) => native.push(value) });
      await (await import(pathToFileURL(join(folder, 'main.js')).href)).mount();
      await (await page.open()).mount();

      assert.notEqual(native.length, 0);
      assert.equal(JSON.stringify(page.log), JSON.stringify(native));
    });
  }

  it('fetches a lazy chunk only when asked, and again after it failed', async (test) => {
    const { page, remote } = pack(test, {
      'main.js': `import './first.js'; export const mount = () => import('./lazy.js');`,
      'first.js': '',
      'lazy.js': `export { value } from './part.js';`,
      'part.js': 'export const value = 1;',
    });
    const { mount } = await page.open();
    assert.deepEqual(page.requests, [remote.manifest.entry, ...remote.manifest.preload!]);
    assert.equal(page.requests.length, 3);

    page.broken = { on: /^part/ };
    const request = new RegExp(`^${HOST}part\\.\\w{16}\\.js$`);
    await assert.rejects(mount(), { name: 'ChunkLoadError', type: 'error', request });
    page.broken = { on: /^part/, text: '' };
    await assert.rejects(mount(), { name: 'ChunkLoadError', type: 'missing' });
    page.broken = undefined;
    assert.equal((await mount()).value, 1);
    assert.match(page.requests.at(-1)!, /^part.*\?retry=/);
  });

  it('gives up on a chunk that hangs', async (test) => {
    test.mock.timers.enable({ apis: ['setTimeout'] });
    const { page } = pack(test, {
      'main.js': `export const mount = () => import('./a.js')`,
      'a.js': '',
    });
    const loading = (await page.open()).mount();
    test.mock.timers.tick(8000);
    await assert.rejects(loading, { name: 'ChunkLoadError', type: 'timeout' });
  });

  it('imports nothing that is not its own', async (test) => {
    const { page } = pack(test, { 'main.js': 'export const mount = (url) => import(url);' });
    const { mount } = await page.open();
    await assert.rejects(mount('https://example.com/main.js'), /not a module of this remote/);
  });

  it("runs the page's polyfills and global scripts first", async (test) => {
    const files = {
      'main.js': `log(library); ${MOUNT}`,
      'polyfills-AB12CD34.js': `log('polyfills')`,
      'scripts-AB12CD34.js': `var library = 'global';`,
    };
    const page = `<script src="polyfills-AB12CD34.js" type="module"></script>
      <script src="/scripts-AB12CD34.js" defer></script><script src="main.js" type="module"></script>`;
    for (const all of [files, { ...files, 'index.html': page }]) {
      const packed = pack(test, all);
      await packed.page.open();
      assert.deepEqual(packed.page.log, ['polyfills', 'global']);
    }
  });

  it("takes the shell's packages as routes, and says which it needs", async (test) => {
    const main = `import { signal } from '@angular/core'; export const routes = [signal];`;
    const { page, remote } = pack(test, { 'main.js': main }, 'routes');

    assert.deepEqual(remote.manifest.shared, { '@angular/core': '^22.3.0' });
    assert.equal((await page.open({ '@angular/core': { signal: 'shared' } })).routes[0], 'shared');
    await assert.rejects(
      page.open({ '@angular/core': {} }),
      /main.js imports "signal", which @angular\/core does not export/,
    );
  });

  it('finds its files on its own host, however the bundler wrote their addresses', async (test) => {
    const addresses = {
      'import.meta.url': 'js/a.js',
      "new URL('../logo.svg', import.meta.url).href": 'logo.svg',
      "new URL('/logo.svg', import.meta.url).href": 'logo.svg',
      "import.meta.resolve('./b.png')": 'js/b.png',
      "'./b.png'": 'js/b.png',
      '`/logo.svg#icon`': 'logo.svg#icon',
      "['src', 'logo.svg'][1]": 'logo.svg',
      "({ src: 'logo.svg' }).src": 'logo.svg',
      "'./assets/i18n/' + de + '.json'": 'assets/i18n/de.json',
      '`assets/i18n/${de}.json`': 'assets/i18n/de.json',
      '\'a{background:url("./logo.svg")}\'.slice(18, -3)': 'logo.svg',
    };
    const texts = [
      "'logo.svg'",
      "'/js/'",
      "'/missing.svg'",
      "'x' + '/logo.svg'",
      '`x${de}/logo.svg`',
    ];
    const list = [...Object.keys(addresses), ...texts, "Object.keys({ '/logo.svg': 1 })[0]"];
    const { page } = pack(test, {
      'main.js': `import './js/a.js'; ${MOUNT}`,
      'js/a.js': `const de = 'de'; ${list.map((one) => `log(${one});`).join('')}`,
      'js/b.png': '',
      'logo.svg': '',
      'assets/i18n/de.json': '',
    });
    await page.open();

    assert.deepEqual(page.log, [
      ...Object.values(addresses).map((path) => HOST + path),
      ...['logo.svg', '/js/', '/missing.svg', 'x/logo.svg', 'xde/logo.svg', '/logo.svg'],
    ]);
  });

  it('leaves a worker, and what it shares with the page, as native modules', (test) => {
    const worker = `import './both.js';`;
    const { remote } = pack(test, {
      'main.js': `import './both.js'; ${MOUNT}
        export const start = () => new Worker(new URL('w.js', import.meta.url), { type: 'module' });`,
      'w.js': worker,
      'both.js': 'export {};',
    });

    assert.equal(String(remote.files.get('w.js')), worker);
    assert.equal(String(remote.files.get('both.js')), 'export {};');
    assert.equal(remote.files.has('main.js'), false);
  });

  it("attaches the page's styles and those of Vite's chunks, confined and hashed", async (test) => {
    const { remote, page } = pack(test, {
      'index.html': `<link rel=stylesheet href="/css/app.css"><script type=module src="/main.js"></script>`,
      'main.js': `const __vite__mapDeps = (i, d = ['lazy.js', 'css/lazy.css']) => i.map((n) => d[n]);
        log(__vite__mapDeps([0, 1]).length); ${MOUNT}`,
      'css/app.css': `html > body, :where(:root) h1 { background: url(/logo.svg) }
        @font-face { src: url(f.woff2) }\n/*# sourceMappingURL=app.css.map */`,
      'css/lazy.css': 'p { color: red }',
      'css/print.css': '',
      'logo.svg': '',
    });
    await page.open();
    const { styles = [] } = remote.manifest;

    assert.deepEqual(page.log, [0], 'Vite is left nothing to add to the page');
    assert.match(styles.join(), /^css\/app\.\w{16}\.css,css\/lazy\.\w{16}\.css$/);
    assert.equal(
      String(remote.files.get(styles[0]!)).replaceAll(/\s/g, ''),
      '@font-face{src:url(f.woff2)}@scope([data-remote="notes"]){:scope,:where(:scope)h1{background:url(../logo.svg)}}',
    );
  });
});
