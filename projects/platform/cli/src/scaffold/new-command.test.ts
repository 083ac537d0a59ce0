import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { checkSourceManifest } from '#contracts/manifest';
import { runCommand } from '../testing/run-command.ts';
import { temporaryFolder } from '../testing/temporary-folder.ts';
import { PACKAGE_ROOT } from '../package-root.ts';
import { isEmptyFolder, planWorkspace } from './plan-workspace.ts';
import { remoteProject } from './remote-project.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');
const { projects } = JSON.parse(read(PACKAGE_ROOT, 'angular.json'));
const workspace = (test) =>
  temporaryFolder(test, {
    'angular.json': { projects: { pos: projects.pos } },
    'webpack.config.js': '',
    'projects/contracts/index.ts': '',
  });
const create = (folder, ...args) => runCommand('remote', 'new', ...args, '--folder', folder);

describe('lemonmart remote new', () => {
  it('adds a remote to a workspace, on a port of its own', async (test) => {
    const folder = workspace(test);
    const { exitCode } = await create(folder, 'fresh-bread', '--roles', 'clerk,manager');

    assert.equal(exitCode, 0);
    const root = join(folder, 'projects/fresh-bread');
    const manifest = checkSourceManifest(JSON.parse(read(root, 'remote.manifest.json')), '');
    assert.equal(manifest.title, 'Fresh bread');
    assert.deepEqual(manifest.requiredRoles, ['clerk', 'manager']);
    assert.match(read(root, 'src/home.ts'), /selector: 'lm-fresh-bread-home'/);
    assert.deepEqual(JSON.parse(read(folder, 'angular.json')).projects, {
      pos: projects.pos,
      'fresh-bread': remoteProject('fresh-bread', projects.pos.architect.serve.options.port + 1),
    });
  });

  it('builds and tests a new remote as those that ship are built and tested', () => {
    const { build, test } = remoteProject('pos', 0).architect!;
    const { architect } = projects.pos;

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
      ['pos --roles clerk', /already a project named "pos"/],
      ['contracts --roles clerk', /already a project named "contracts"/],
      ['kit --roles clerk', /uses the name "kit" itself/],
      ['api --roles clerk', /"basePath" is reserved/],
      ['Deli --roles clerk', /lower-case letters/],
      ['deli', /required option '--roles/],
      ['deli --roles clerk,', /empty item/],
    ] as const) {
      assert.match((await create(folder, ...line.split(' '))).stderr, cause);
    }
    const { stderr } = await create(join(folder, 'projects'), 'deli', '--roles', 'clerk');

    assert.match(stderr, /neither empty nor a LemonMart workspace/);
    assert.deepEqual(readdirSync(folder, { recursive: true }), before);
  });

  it('keeps what git and npm have put in an otherwise empty folder', (test) => {
    const kit = temporaryFolder(test, {
      'kit.json': { packageJson: { devDependencies: { karma: '6' } }, tarballs: ['auth.tgz'] },
      'auth.tgz': 'packed',
    });
    const folder = temporaryFolder(test, {
      'package.json': { name: 'ours', type: 'commonjs', devDependencies: { lemonmart: '1' } },
      'README.md': 'Ours',
    });
    const plan = planWorkspace(folder, { name: 'deli', title: 'Deli' }, kit);

    assert.ok(isEmptyFolder(folder));
    const { name, type, devDependencies } = JSON.parse(plan.get('package.json'));
    assert.deepEqual([name, type], ['ours', 'module']);
    assert.deepEqual(devDependencies, { lemonmart: '1', karma: '6' });
    assert.equal(plan.has('README.md'), false);
    assert.equal(String(plan.get(join('vendor', 'auth.tgz'))), 'packed');
  });
});
