import { keepHeapSmall } from './platform/cli/bin/small-heap.js';

// A reader such as `head` may close the pipe early, which is no fault of the command's.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

keepHeapSmall();
const { runProgram } = await import('./platform/cli/src/program.ts');
const { PLUGINS } = await import('./plugins.ts');
process.exitCode = await runProgram(process.argv.slice(2), { plugins: PLUGINS });
