import { mock } from 'node:test';
import { runProgram } from '../program.ts';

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
