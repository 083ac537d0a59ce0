import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { mock } from 'node:test';
import { promisify } from 'node:util';
import { runProgram } from '../program.ts';

export const MAIN = join(import.meta.dirname, '../../../../main.ts');

/** Runs `lemonmart` in this process, and gives what a pipeline would see. */
export async function runCommand(...args: string[]) {
  const output = { log: [] as string[], error: [] as string[] };
  const spies = (['log', 'error'] as const).map((stream) =>
    mock.method(console, stream, (line: string) => output[stream].push(line)),
  );
  try {
    const exitCode = (await runProgram(args, { plugins: [] })) ?? 0;
    return { exitCode, stdout: output.log.join('\n'), stderr: output.error.join('\n') };
  } finally {
    for (const spy of spies) spy.mock.restore();
  }
}

/** The same in a process of its own, as only that has a standard input. */
export function runWithInput(input: string, args: string[], env = process.env) {
  const running = promisify(execFile)(process.execPath, [MAIN, ...args], { env });
  running.child.stdin!.end(input);
  return running.catch((error) => error);
}
