import assert from 'node:assert/strict';
import { rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { temporaryFolder, writeFiles } from '../../../platform/cli/src/testing/temporary-folder.ts';
import { Freshness } from './freshness.ts';
import { appsIn } from './projects.ts';

const app = (name) => ({
  root: `projects/${name === 'shell' ? 'platform' : 'store'}/${name}`,
  architect: { build: { options: { outputPath: `dist/${name}` } } },
});

function builtWorkspace(test) {
  const folder = temporaryFolder(test, {
    'angular.json': {
      projects: { shell: app('shell'), pos: app('pos'), ui: { root: 'projects/platform/ui' } },
    },
    'projects/platform/shell/main.ts': 'shell',
    'projects/store/pos/routes.ts': 'pos',
    'projects/platform/ui/toast.ts': 'ui',
    'dist/shell/main.js': 'shell',
    'dist/pos/entry.js': 'pos',
  });
  for (const one of appsIn(folder)) Freshness.ofApp(folder, one).markBuilt();
  const stale = () =>
    appsIn(folder)
      .filter((one) => !Freshness.ofApp(folder, one).isFresh())
      .map(({ name }) => name);
  return { folder, stale };
}

describe('what is stale', () => {
  for (const [file, apps] of [
    ['projects/store/pos/routes.ts', ['pos']],
    ['projects/store/pos/public/new.svg', ['pos']],
    ['projects/platform/ui/toast.ts', ['shell', 'pos']],
    ['projects/store/ui/receipt.ts', ['pos']],
    ['webpack.config.js', ['shell', 'pos']],
    ['package-lock.json', ['shell', 'pos']],
    ['dist/shell/main.js', ['shell']],
    ['projects/store/pos/till.spec.ts', []],
    ['projects/platform/server/routes.ts', []],
  ] as const) {
    it(`after a change to ${file}: ${apps.join(' and ') || 'nothing'}`, (test) => {
      const { folder, stale } = builtWorkspace(test);
      writeFiles(folder, { [file]: 'changed' });
      assert.deepEqual(stale(), apps);
    });
  }

  it('goes by content, not by time', (test) => {
    const { folder, stale } = builtWorkspace(test);
    utimesSync(join(folder, 'projects/store/pos/routes.ts'), new Date(2100, 0), new Date(2100, 0));
    assert.deepEqual(stale(), []);
  });

  it('includes a build that was deleted, and one whose source changed while it ran', (test) => {
    const { folder, stale } = builtWorkspace(test);
    rmSync(join(folder, 'dist/shell'), { recursive: true });
    const building = Freshness.ofApp(folder, appsIn(folder)[1]);
    writeFiles(folder, { 'projects/store/pos/routes.ts': 'edited meanwhile' });
    building.markBuilt();

    assert.deepEqual(stale(), ['shell', 'pos']);
  });
});
