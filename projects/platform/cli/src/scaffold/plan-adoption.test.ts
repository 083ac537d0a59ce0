import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { parse } from 'jsonc-parser';
import { temporaryFolder } from '../testing/temporary-folder.ts';
import { planAdoption } from './plan-adoption.ts';

const KIT = {
  tarballs: Object.fromEntries(
    ['angular', 'auth', 'host', 'ui'].map((name) => [`@lemonmart/${name}`, `${name}.tgz`]),
  ),
};
const BUILD = {
  builder: '@angular/build:application',
  options: { browser: 'src/main.ts', tsConfig: 'tsconfig.app.json' },
  configurations: { production: { outputHashing: 'all' } },
};
const app = (build = BUILD, root = '') => ({
  projectType: 'application',
  root,
  architect: { build },
});
const WORKSPACE = {
  'angular.json': { projects: { myNotes: app() } },
  'package.json': { dependencies: { '@angular/core': '^21.0.0', '@angular/router': '^21.0.0' } },
  'src/main.ts': `import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app';

registerLocaleData(german);
bootstrapApplication(App, { providers: [] }).catch((error) => console.error(error));
`,
};

const adopt = (test, files = {}, options = {}) =>
  planAdoption(
    temporaryFolder(test, { ...WORKSPACE, ...files }),
    undefined,
    { roles: ['editor'], ...options },
    () => KIT,
  ).plan;

describe('lemonmart remote init', () => {
  it('names what the app will lose, and points to a frame', (test) => {
    const options = { ...BUILD.options, styles: [{ input: 'src/styles.scss' }, 'gone.css'] };
    const folder = temporaryFolder(test, {
      ...WORKSPACE,
      'angular.json': { projects: { notes: app({ ...BUILD, options }) } },
      'src/index.html': '<html lang="en" class="dark"><script>window.env = {}</script>',
      'src/styles.scss': "@use './layout';",
      'src/layout/_index.scss': "@use 'core'; @use '../styles';",
      'src/layout/_core.scss': 'html {\n  height: 100%;\n  font-size: 14px;\n}',
    });
    const { warnings } = planAdoption(folder, undefined, { roles: ['*'] }, () => KIT);

    assert.match(
      warnings.join('\n'),
      /^.*<script> is lost: window\.env.*\nclass="dark" on <html>.*\nsrc\/layout\/_core\.scss .* 14px.*\n.*A "frame".*$/,
    );
  });

  it("adds files and entries, and touches none of the app's source", (test) => {
    const plan = adopt(test);

    assert.deepEqual([...plan.keys()].map((file) => file.replace(/-[\d.]+tgz/, '.tgz')).sort(), [
      ...['angular.json', 'package.json', 'remote.manifest.json', 'src/mount.ts'],
      'tsconfig.remote.json',
      ...['angular', 'auth', 'host', 'lemonmart-cli'].map((name) => `vendor/${name}.tgz`),
    ]);
    const { kind, name, requiredRoles } = JSON.parse(plan.get('remote.manifest.json'));
    assert.deepEqual([kind, name, requiredRoles], ['app', 'my-notes', ['editor']]);
    const config = JSON.parse(plan.get('angular.json'));
    delete config.projects.myNotes.architect.build.configurations.remote;
    assert.deepEqual(config, WORKSPACE['angular.json']);
  });

  for (const command of ['lemonmart', '@lemonmart/cli']) {
    it(`gives no second command to a workspace that has ${command}`, (test) => {
      const devDependencies = { [command]: 'file:ours.tgz' };
      const plan = adopt(test, {
        'package.json': { ...WORKSPACE['package.json'], devDependencies },
      });

      assert.equal(JSON.parse(plan.get('package.json')).devDependencies[command], 'file:ours.tgz');
      assert.doesNotMatch([...plan.keys()].join(), /lemonmart/);
    });
  }

  it('keeps the comments and tabs of angular.json, and the scripts that are there', (test) => {
    const plan = adopt(test, {
      'angular.json': `// Ours\n${JSON.stringify(WORKSPACE['angular.json'], null, '\t')}`,
      'package.json': { ...WORKSPACE['package.json'], scripts: { 'build:remote': 'ours' } },
    });

    assert.match(plan.get('angular.json'), /^\/\/ Ours\n[^]*\n\t{6}"remote": \{/);
    const { scripts } = JSON.parse(plan.get('package.json'));
    assert.equal(scripts['build:remote'], 'ours');
    assert.match(scripts['publish:remote:my-notes'], /^npm run build:remote:my-notes && /);
  });

  it('starts the app with the config and the set-up that main.ts has', (test) => {
    assert.equal(
      adopt(test).get('src/mount.ts').replace(/^.*\n/, ''),
      `import { angularApp } from '@lemonmart/angular';
import { App } from './app';

registerLocaleData(german);
export const mount = angularApp(App, { providers: [] });
`,
    );
  });

  it("starts an NgModule's own root component, in a main.ts that has types", (test) => {
    const mount = adopt(test, {
      'src/main.ts': `import { Main } from './app/main.module';
        const report = (error: unknown) => console.error(error);
        void platformBrowser()!.bootstrapModule<Main>(Main as Type<Main>,
          { applicationProviders: [zone()] } satisfies Options).catch(report);`,
      'src/app/main.module.ts': `import { Other, Root } from './root'; @NgModule({ bootstrap: [Root] })`,
    }).get('src/mount.ts');

    assert.match(mount, /import \{ Root \} from '.\/app\/root';/);
    assert.match(
      mount,
      /angularApp\(Root, \{ providers: \[importProvidersFrom\(Main\), \[zone\(\)\]\] \}\);$/,
    );
  });

  it('turns off server rendering and the service worker for the remote alone', (test) => {
    const options = {
      ...BUILD.options,
      server: 'src/server.ts',
      ssr: {},
      serviceWorker: 'sw.json',
    };
    const plan = adopt(test, {
      'angular.json': { projects: { notes: app({ ...BUILD, options }) } },
    });
    const { build } = parse(plan.get('angular.json')).projects.notes.architect;
    const { server, ssr, serviceWorker } = build.configurations.remote;

    assert.deepEqual([server, ssr, serviceWorker], [false, false, false]);
    assert.deepEqual(build.options, options);
  });

  it("gives an app on webpack a second target, with the first one's options", (test) => {
    const options = { main: 'apps/old/src/main.ts', tsConfig: 'apps/old/tsconfig.app.json' };
    const old = app(
      { ...BUILD, builder: '@angular-devkit/build-angular:browser', options },
      'apps/old',
    );
    const files = {
      'angular.json': { projects: { old, other: app() } },
      'apps/old/src/main.ts': WORKSPACE['src/main.ts'],
    };
    const plan = adopt(test, files, { project: 'old' });
    const target = parse(plan.get('angular.json')).projects.old.architect['build-remote'];

    assert.match(target.builder, /:browser-esbuild$/);
    assert.deepEqual(
      [target.options.main, target.options.outputHashing],
      ['apps/old/src/mount.ts', 'all'],
    );
    assert.deepEqual(JSON.parse(plan.get('apps/old/tsconfig.remote.json')), {
      extends: './tsconfig.app.json',
      files: ['src/mount.ts'],
    });
  });

  it('keeps a mount.ts that the team wrote', (test) => {
    const files = { 'src/main.ts': 'start();', 'src/mount.ts': 'export const mount = ours();' };
    assert.equal(adopt(test, files).has('src/mount.ts'), false);
  });

  it('refuses what it cannot adopt, and says the way out', (test) => {
    for (const [files, cause, options] of [
      [{ 'angular.json': '{ "projects": \n oops }' }, /angular.json is not JSON: .* line 2/],
      [{ 'angular.json': {} }, /no application/],
      [{ 'angular.json': { projects: { a: app(), b: app() } } }, /--project: a, b/],
      [{}, /--project: myNotes/, { project: 'typo' }],
      [{ 'angular.json': { projects: { api: app() } } }, /"basePath" is reserved/],
      [{ 'angular.json': { projects: { a: app({ builder: 'x:y' }) } } }, /built by x:y/],
      [{ 'package.json': { dependencies: { '@angular/core': '~17.3.0' } } }, /this app is on 17/],
      [{ 'remote.manifest.json': {} }, /already has remote.manifest.json/],
      [{ 'src/mount.ts': 'export const other = 1;' }, /mount.ts exists/],
      [
        { 'src/main.ts': 'load().then(() => bootstrapApplication(App));' },
        /Write src\/mount.ts like/,
      ],
    ]) {
      assert.throws(() => adopt(test, files, options), cause);
    }
  });
});
