#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { keepHeapSmall } from './small-heap.js';
import { runOnSupportedNode } from './supported-node.js';

// A checkout runs its sources. A package has only the bundle: Node strips no types in node_modules.
const source = new URL('../../../main.ts', import.meta.url);
const bundle = new URL('../../../../dist/cli/main.js', import.meta.url);

keepHeapSmall();
await runOnSupportedNode(existsSync(source) ? source : bundle, process.argv.slice(2));
