import { keepHeapSmall } from '../../../platform/cli/bin/small-heap.js';
import { buildApps } from '../workspace/build-apps.ts';

/** `npm start`: `lemonmart serve --demo`, with whatever is stale built first. */
export async function start(args: readonly string[]): Promise<void> {
  keepHeapSmall();
  const { runProgram } = await import('../../../platform/cli/src/program.ts');
  const { PLUGINS } = await import('../../../plugins.ts');
  const options = { plugins: PLUGINS, beforeServing: buildApps };
  process.exitCode = await runProgram(['serve', '--demo', ...args], options);
}
