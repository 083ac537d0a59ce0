import { spawn } from 'node:child_process';
import type { ChildProcess, SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { setPriority } from 'node:os';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../../platform/cli/src/package-root.ts';

export const WORKSPACE = PACKAGE_ROOT;

// Run by their scripts on this same Node, which needs no shell on any platform.
export const NG = join(WORKSPACE, 'node_modules/@angular/cli/bin/ng.js');
export const NG_PACKAGR = join(WORKSPACE, 'node_modules/ng-packagr/src/cli/main.js');
export const PLAYWRIGHT = join(WORKSPACE, 'node_modules/@playwright/test/cli.js');

const running = new Set<ChildProcess>();
process.once('exit', () => running.forEach((child) => child.kill()));

/** Starts Node in the workspace. The process does not outlive this one. */
export function startNode(args: readonly string[], options: SpawnOptions = {}): ChildProcess {
  const env = { ...process.env, NG_CLI_ANALYTICS: 'false', ...options.env };
  const child = spawn(process.execPath, args, { cwd: WORKSPACE, ...options, env });
  running.add(child);
  return child.once('exit', () => running.delete(child));
}

/** Runs Node with its output on the terminal, and resolves to whether it succeeded. */
export async function runNode(
  args: readonly string[],
  env?: NodeJS.ProcessEnv,
  cwd = WORKSPACE,
): Promise<boolean> {
  const child = startNode(args, { env, cwd, stdio: ['ignore', 'inherit', 'inherit'] });
  await once(child, 'close');
  return child.exitCode === 0;
}

/** Runs Node, and shows its output only in the error when it fails. */
export async function runNodeQuietly(
  what: string,
  args: readonly string[],
  priority?: number,
): Promise<void> {
  const child = startNode(args, { stdio: ['ignore', 'pipe', 'pipe'] });
  if (priority !== undefined && child.pid !== undefined) setPriority(child.pid, priority);
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (chunk: Buffer) => output.push(chunk));
  }
  await once(child, 'close');
  if (child.exitCode === 0) return;
  const cause = child.signalCode ? ` It was ended by ${child.signalCode}.` : '';
  throw new Error(`${Buffer.concat(output).toString().trim()}\n\n${what} failed.${cause}`);
}

/** Starts a stopwatch, which reads like `12 s`. */
export function stopwatch(): () => string {
  const start = performance.now();
  return () => `${Math.round((performance.now() - start) / 1000)} s`;
}
