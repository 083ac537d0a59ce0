// What the npm scripts run. It must work on Node 20 with nothing installed, so it is plain JS.
import { fileURLToPath } from 'node:url';
import { runOnSupportedNode } from '../../../platform/cli/bin/supported-node.js';
import { installWhatIsMissing } from './install.js';

const [task = '', ...args] = process.argv.slice(2);

try {
  installWhatIsMissing(fileURLToPath(new URL('../../../..', import.meta.url)));
  await runOnSupportedNode(new URL('../tasks/main.ts', import.meta.url), [task, ...args]);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
