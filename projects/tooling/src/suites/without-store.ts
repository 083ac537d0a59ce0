import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startNode, WORKSPACE } from '../workspace/tools.ts';

/** Builds a copy of the checkout that has no `projects/store`, and runs the platform's story there. */
export async function testWithoutStore(): Promise<boolean> {
  const copy = mkdtempSync(join(tmpdir(), 'lemonmart-platform-'));
  try {
    const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
    const files = execFileSync('git', listing, { cwd: WORKSPACE, encoding: 'utf8' }).split('\0');
    for (const file of files.filter((path) => path && !path.startsWith('projects/store/'))) {
      if (existsSync(join(WORKSPACE, file))) cpSync(join(WORKSPACE, file), join(copy, file));
    }
    symlinkSync(join(WORKSPACE, 'node_modules'), join(copy, 'node_modules'), 'junction');
    const task = ['projects/tooling/src/tasks/main.ts', 'test:platform'];
    const child = startNode(task, { cwd: copy, stdio: 'inherit' });
    await once(child, 'close');
    return child.exitCode === 0;
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
