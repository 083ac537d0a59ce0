import { keepHeapSmall } from './platform/cli/bin/small-heap.js';
import { endWhenPipeCloses } from './platform/cli/src/terminal/print.ts';

endWhenPipeCloses();
keepHeapSmall();
const { runProgram } = await import('./platform/cli/src/program.ts');
const { PLUGINS } = await import('./plugins.ts');
process.exitCode = await runProgram(process.argv.slice(2), { plugins: PLUGINS });
