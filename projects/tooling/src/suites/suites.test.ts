import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { temporaryFolder } from '../../../platform/cli/src/testing/temporary-folder.ts';
import { WORKSPACE } from '../workspace/tools.ts';
import { installerFor } from './provide-browser.ts';
import { runSuites } from './run-suites.ts';
import { slowSuites } from './slow-suites.ts';
import { allSuites, faultSuites } from './suites.ts';
import { judge } from './tally.ts';

const suite = (name, passed, failed, succeeded = failed === 0) => ({
  name,
  run: async () => ({ succeeded, counts: { passed, failed, skipped: 0 } }),
});

async function outcomeOf(suites, names: string[] = []) {
  const lines: string[] = [];
  const passed = await runSuites(suites, names, (text) => lines.push(text));
  return [passed, lines.at(-1)];
}

function runNodeTests(test, files: Record<string, string>, nodeFlags: string[] = []) {
  const imports = `import { beforeEach, describe, it } from 'node:test';`;
  const cwd = temporaryFolder(test, {
    'package.json': { type: 'module' },
    ...Object.fromEntries(Object.entries(files).map(([name, code]) => [name, imports + code])),
  });
  const args = [join(import.meta.dirname, 'node-runner.ts'), 'counts.json', ...Object.keys(files)];
  const { status } = spawnSync(process.execPath, [...nodeFlags, ...args], { cwd, env: {} });
  return { status, ...JSON.parse(readFileSync(join(cwd, 'counts.json'), 'utf8')) };
}

describe('npm test', () => {
  it('neither passes nor fails a suite that is skipped, and says why', () => {
    assert.partialDeepStrictEqual(judge({ succeeded: true, skipped: 'no PostgreSQL' }), {
      passed: 0,
      failed: 0,
      fault: 'skipped: no PostgreSQL',
    });
  });

  it('has the Node tests, every Karma suite and the browser tests', () => {
    const names = allSuites().map(({ name }) => name);
    for (const name of ['node', 'shell', 'auth', 'ui', 'manager', 'inventory', 'pos', 'e2e']) {
      assert.ok(names.includes(name), name);
    }
  });

  it('goes on after a suite fails, and ends with the totals', async () => {
    const suites = [suite('a', 3, 2), suite('b', 4, 0)];
    assert.deepEqual(await outcomeOf(suites), [false, '7 passed, 2 failed']);
  });

  it('runs only the suites that are named, and refuses an unknown name', async () => {
    const suites = [suite('a', 3, 2), suite('b', 4, 0)];
    assert.deepEqual(await outcomeOf(suites, ['b']), [true, '4 passed, 0 failed']);
    await assert.rejects(outcomeOf(suites, ['c']), /no suite named "c". The suites are a, b/);
  });

  it('fails a suite that crashes, cannot start, runs nothing or exits badly', async () => {
    const suites = [
      { name: 'crashes', run: async () => ({ succeeded: true }) },
      { name: 'throws', run: () => Promise.reject(new Error('The build failed.')) },
      { ...suite('unprepared', 9, 0), prepare: () => Promise.reject(new Error('No build.')) },
      suite('empty', 0, 0),
      suite('exits badly', 5, 0, false),
    ];
    assert.deepEqual(await outcomeOf(suites), [false, '5 passed, 5 failed']);
  });

  it('does not run or pass a suite whose programs are missing, and names them', async () => {
    const lines: string[] = [];
    const suites = [
      { ...suite('equipped', 4, 0), programs: ['sh'] },
      { ...suite('bare', 9, 0), programs: ['sh', 'no-such-program'] },
    ];

    assert.equal(await runSuites(suites, [], (text) => lines.push(text)), false);
    assert.match(lines.at(-2), /bare +passed: 0 .*not run: it needs no-such-program$/m);
    assert.equal(lines.at(-1), '4 passed, 1 failed');
  });

  it('leaves no slow suite out of test:slow', () => {
    const { scripts } = JSON.parse(readFileSync(join(WORKSPACE, 'package.json'), 'utf8'));
    const apart = Object.keys(scripts).flatMap(
      (name) => /^test:(?!slow|faults)(.+)/.exec(name)?.[1] ?? [],
    );
    assert.deepEqual(
      slowSuites()
        .map(({ name }) => name)
        .sort(),
      [...apart, ...faultSuites().map(({ name }) => name)].sort(),
    );
  });

  it('runs a part of a suite only when it is named', async () => {
    const suites = [suite('whole', 4, 0), { ...suite('part', 1, 0), isPart: true }];
    assert.deepEqual(await outcomeOf(suites), [true, '4 passed, 0 failed']);
    assert.deepEqual(await outcomeOf(suites, ['part']), [true, '1 passed, 0 failed']);
  });

  it('counts each Node test once, and a file that crashes or is empty as a failure', (test) => {
    const outcome = runNodeTests(test, {
      'a.test.ts': `describe('a', () => { it('passes', () => {}); it('fails', () => { throw 1; }); it.skip('waits'); });`,
      'crashes.test.ts': 'throw new Error();',
      'empty.test.ts': '',
    });

    assert.deepEqual(outcome, { status: 1, passed: 1, failed: 3, skipped: 1 });
  });

  it('fails a file that exits midway', (test) => {
    const outcome = runNodeTests(test, { 'exits.test.ts': `it('exits', () => process.exit(0));` });
    assert.deepEqual(outcome, { status: 1, passed: 0, failed: 1, skipped: 0 });
  });

  it("keeps a file's hooks, mocks and variables from the other files that share its process", (test) => {
    const file = `let calls = Number(process.env.CALLS ?? 0);
      process.env.CALLS = '1';
      (await import('node:test')).mock.timers.enable({ apis: ['Date'] });
      beforeEach(() => { if (++calls > 1) throw new Error('Called for another file.'); });
      it('passes', () => {});`;
    const files = Array.from({ length: 20 }, (_, index) => [`${index}.test.ts`, file]);

    const outcome = runNodeTests(test, Object.fromEntries(files));
    assert.deepEqual(outcome, { status: 0, passed: 20, failed: 0, skipped: 0 });
  });

  it('has the same files share a process, however many cores there are', (test) => {
    const companyOn = (cores) => {
      const log = join(temporaryFolder(test), 'log');
      const file = (index) => `it('notes the files before it', async () => {
        (globalThis.seen ??= []).push(${index});
        (await import('node:fs')).appendFileSync(${JSON.stringify(log)}, seen + ' ');
      });`;
      const files = Array.from({ length: 12 }, (_, index) => [`${index}.test.ts`, file(index)]);
      const pretend = `import os from 'node:os'; import module from 'node:module';
        os.availableParallelism = () => ${cores}; module.syncBuiltinESMExports();`;
      const flag = `--import=data:text/javascript,${encodeURIComponent(pretend)}`;
      assert.equal(runNodeTests(test, Object.fromEntries(files), [flag]).passed, 12);
      return readFileSync(log, 'utf8').split(' ').sort();
    };

    assert.deepEqual(companyOn(1), companyOn(16));
  });

  it('fails a run whose tests pass and then throw', (test) => {
    const late = `it('passes', () => { setTimeout(() => { throw new Error(); }, 50); });`;
    assert.equal(runNodeTests(test, { 'late.test.ts': late }).status, 1);
  });

  it("installs Debian's browser as root on Debian, and Playwright's anywhere else", () => {
    const choice = (isRoot, osRelease) => installerFor({ isRoot, osRelease }).what;

    assert.equal(
      choice(true, 'NAME="Debian GNU/Linux"\nID=debian\n'),
      "Debian's headless Chromium",
    );
    assert.equal(choice(false, 'ID=debian\n'), "Playwright's Chromium");
    assert.equal(choice(true, 'ID=ubuntu\nID_LIKE=debian\n'), "Playwright's Chromium");
  });
});
