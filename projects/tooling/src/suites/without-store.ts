import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NG, runNode, WORKSPACE } from '../workspace/tools.ts';
import { configOf, runPlaywright } from './suites.ts';
import type { Run } from './tally.ts';

/** Builds a copy of the checkout that has no `projects/store`, and runs the platform's story there. */
export async function testWithoutStore(reportFile: string): Promise<Run> {
  const copy = mkdtempSync(join(tmpdir(), 'lemonmart-platform-'));
  try {
    const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
    const files = execFileSync('git', listing, { cwd: WORKSPACE, encoding: 'utf8' }).split('\0');
    for (const file of files.filter((path) => path && !path.startsWith('projects/store/'))) {
      if (existsSync(join(WORKSPACE, file))) cpSync(join(WORKSPACE, file), join(copy, file));
    }
    symlinkSync(join(WORKSPACE, 'node_modules'), join(copy, 'node_modules'), 'junction');
    const built =
      (await runNode(['projects/tooling/src/tasks/main.ts', 'build'], {}, copy)) &&
      (await runNode([NG, 'build', 'probe'], {}, copy));
    if (!built) throw new Error('The platform does not build without the store.');
    return await runPlaywright([`--config=${configOf('platform')}`], reportFile, copy);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
