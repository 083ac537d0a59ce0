import { setFlagsFromString } from 'node:v8';

/**
 * V8 sizes its heap by the machine, and on a large one keeps over 100 MB of garbage. This has it
 * collect sooner, and sets no ceiling. Call it before loading the server, which grows the heap.
 */
export function keepHeapSmall() {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=50');
}
