import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { checkSourceManifest } from '#contracts/manifest';
import { SHARED } from '../../../../../module-federation.config.js';
import { runCommand } from '../testing/run-command.ts';
import { temporaryFolder, writeFiles } from '../testing/temporary-folder.ts';
import { PACKAGE_ROOT } from '../package-root.ts';
import { isEmptyFolder, planWorkspace } from './plan-workspace.ts';
import { remoteProject } from './remote-project.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');
const { projects } = JSON.parse(read(PACKAGE_ROOT, 'angular.json'));
const orders = remoteProject('orders', 4215);
const workspace = (test) =>
  temporaryFolder(test, {
    'angular.json': { projects: { orders } },
    'webpack.config.js': '',
    'projects/contracts/index.ts': '',
  });
const DELI = { name: 'deli', title: 'Deli' };
const KIT = {
  packageJson: { devDependencies: { karma: '6' } },
  tarballs: { '@lemonmart/auth': 'auth.tgz', '@lemonmart/angular': 'angular.tgz' },
};
const create = (folder, ...args) => runCommand('remote', 'new', ...args, '--folder', folder);

describe('lemonmart remote new', () => {
  it('adds a remote to a workspace, on a port of its own', async (test) => {
    const folder = workspace(test);
    const { exitCode } = await create(folder, 'fresh-bread', '--roles', 'editor,admin');

    assert.equal(exitCode, 0);
    const root = join(folder, 'projects/fresh-bread');
    const manifest = checkSourceManifest(JSON.parse(read(root, 'remote.manifest.json')), '');
    assert.equal(manifest.title, 'Fresh bread');
    assert.deepEqual(manifest.requiredRoles, ['editor', 'admin']);
    assert.match(read(root, 'src/home.ts'), /selector: 'lm-fresh-bread-home'/);
    assert.deepEqual(JSON.parse(read(folder, 'angular.json')).projects, {
      orders,
      'fresh-bread': remoteProject('fresh-bread', 4216),
    });
  });

  it('builds and tests a new remote as those that ship are built and tested', () => {
    const [name, shipped] = Object.entries(projects).find(
      ([, one]) => one.architect.serve?.options.publicHost,
    );
    const { build, test } = remoteProject(name, 0).architect!;
    const { architect } = JSON.parse(
      JSON.stringify(shipped).replaceAll(shipped.root, `projects/${name}`),
    );

    assert.deepEqual(build!.options, { ...architect.build.options, styles: [] });
    const { production, development } = structuredClone(architect.build.configurations);
    delete production.budgets;
    assert.deepEqual(build!['configurations'], { production, development });
    assert.deepEqual(test, architect.test);
  });

  it('keeps any title as text', async (test) => {
    const folder = workspace(test);
    await create(folder, 'deli', '--roles', '*', '--title', 'Bob\'s "$&" __name__');

    assert.ok(read(folder, 'projects/deli/src/home.ts').includes('= "Bob\'s \\"$&\\" __name__";'));
  });

  it('writes nothing when it refuses, and says why', async (test) => {
    const folder = workspace(test);
    const before = readdirSync(folder, { recursive: true });
    for (const [line, cause] of [
      ['orders --roles editor', /already a project named "orders"/],
      ['contracts --roles editor', /already a project named "contracts"/],
      ['kit --roles editor', /uses the name "kit" itself/],
      ['api --roles editor', /"basePath" is reserved/],
      ['Deli --roles editor', /lower-case letters/],
      ['deli', /required option '--roles/],
      ['deli --roles editor,', /empty item/],
    ] as const) {
      assert.match((await create(folder, ...line.split(' '))).stderr, cause);
    }
    const { stderr } = await create(join(folder, 'projects'), 'deli', '--roles', 'editor');

    assert.match(stderr, /neither empty nor a LemonMart workspace/);
    assert.deepEqual(readdirSync(folder, { recursive: true }), before);
  });

  it("builds with the application builder on request, leaving the shell's packages out", async (test) => {
    const folder = workspace(test);
    writeFiles(folder, { 'package.json': { devDependencies: { lemonmart: 'file:ours.tgz' } } });
    const { stdout } = await create(folder, 'deli', '--roles', '*', '--builder', 'application');

    const { build } = JSON.parse(read(folder, 'angular.json')).projects.deli.architect;
    assert.equal(build.builder, '@angular/build:application');
    assert.deepEqual(build.configurations.production.externalDependencies, SHARED);
    const { scripts, devDependencies } = JSON.parse(read(folder, 'package.json'));
    assert.match(scripts['build:deli'], /^ng build deli && lemonmart remote pack .* dist\/deli$/);
    assert.deepEqual(devDependencies, { lemonmart: 'file:ours.tgz' });
    assert.match(stdout, /npm run build:deli\n/);
  });

  it('gives a new workspace the remote commands and no server, and keeps npx from fetching another', (test) => {
    const plan = planWorkspace(temporaryFolder(test), DELI, KIT, 'ng build deli');
    const { devDependencies } = JSON.parse(plan.get('package.json'));
    const command = devDependencies['@lemonmart/cli'];

    assert.match(command, /^file:vendor\/lemonmart-cli-[\d.]+\.tgz$/);
    assert.ok(plan.has(command.slice('file:'.length)));
    assert.equal(devDependencies.lemonmart, undefined);
    assert.match(plan.get('.npmrc'), /^yes=false$/m);
  });

  it('keeps what git and npm have put in an otherwise empty folder', (test) => {
    const folder = temporaryFolder(test, {
      'package.json': { name: 'ours', type: 'commonjs', devDependencies: { lemonmart: '1' } },
      'README.md': 'Ours',
    });
    const plan = planWorkspace(folder, DELI, KIT, 'ng build deli');

    assert.ok(isEmptyFolder(folder));
    const { name, type, devDependencies } = JSON.parse(plan.get('package.json'));
    assert.deepEqual([name, type], ['ours', 'module']);
    assert.deepEqual(devDependencies, {
      lemonmart: '1',
      karma: '6',
      '@lemonmart/auth': 'file:vendor/auth.tgz',
    });
    assert.equal(plan.has('README.md'), false);
    assert.ok(plan.has('vendor/auth.tgz'));
  });
});
