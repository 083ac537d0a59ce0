// Runs on Node 20, before anything is installed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Whether Angular, the SQLite driver and this project's TypeScript all run on a version of Node.
 * @param {string} version
 * @returns {boolean}
 */
export function isSupportedNode(version) {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return (major === 24 && minor >= 15) || major >= 26;
}

/**
 * The Node 24 that is installed as an optional dependency.
 * @returns {string | undefined}
 */
export function installedNode() {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const folders = createRequire(import.meta.url).resolve.paths('node') ?? [];
  return folders.map((folder) => join(folder, 'node', 'bin', name)).find(existsSync);
}

/**
 * Runs a module as the main program: in this process if it can, else on the installed Node.
 * @param {URL} module
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runOnSupportedNode(module, args) {
  if (isSupportedNode(process.versions.node)) {
    process.argv.splice(1, Infinity, fileURLToPath(module), ...args);
    await import(module.href);
    return;
  }
  const node = installedNode();
  if (node) {
    process.exitCode = await runOn(node, [fileURLToPath(module), ...args]);
    return;
  }
  console.error(
    `LemonMart needs Node 24.15 or later, and this is ${process.version}. It brings its own in the optional package "node", whose install script has not run. Allow that script and run "npm rebuild node", or upgrade Node.`,
  );
  process.exitCode = 1;
}

/**
 * @param {string} node
 * @param {string[]} args
 * @returns {Promise<number>}
 */
async function runOn(node, args) {
  process.env['PATH'] = `${dirname(node)}${delimiter}${process.env['PATH'] ?? ''}`;
  const child = spawn(node, args, { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) {
    // Windows gives Ctrl-C to the child too, and would turn a forwarded signal into a hard kill.
    process.on(signal, () => process.platform !== 'win32' && child.kill(signal));
  }
  const [code, signal] = /** @type {[number | null, NodeJS.Signals]} */ (await once(child, 'exit'));
  return code ?? 128 + constants.signals[signal];
}
