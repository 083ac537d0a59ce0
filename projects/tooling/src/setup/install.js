import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedNode, isSupportedNode } from '../../../platform/cli/bin/supported-node.js';
import { runNpm } from './run-npm.js';

/** @typedef {Record<string, { version?: string, optional?: boolean } | undefined>} Packages */

/** npm writes this record last, so an install that was cut short has none. */
const INSTALL_RECORD = join('node_modules', '.package-lock.json');

const FLAGS = [
  // With scripts on, npm runs node-gyp for the SQLite driver, which ships compiled.
  '--ignore-scripts',
  '--include=dev',
  '--include=optional',
  // On Node 20, hundreds of lines would warn of packages that are going to run on Node 24.
  '--loglevel=error',
];
const UPDATE = ['install', '--no-save', ...FLAGS];

/**
 * The packages of the lockfile that are not installed at their locked version.
 * @param {string} root
 * @returns {string[]}
 */
export function missingPackages(root) {
  const installed = packagesIn(join(root, INSTALL_RECORD));
  return Object.entries(packagesIn(join(root, 'package-lock.json')))
    .filter(([path, locked]) => {
      // Most optional packages are binaries for other platforms.
      if (path === '' || (locked?.optional && !installed[path])) return false;
      return installed[path]?.version !== locked?.version || !existsSync(join(root, path));
    })
    .map(([path]) => path);
}

/**
 * Brings node_modules in line with the lockfile, with no need for a compiler.
 * @param {string} root
 */
export function installWhatIsMissing(root) {
  const modules = lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false });
  const missing = missingPackages(root);
  if (modules?.isSymbolicLink()) {
    // npm would empty the link's target, which other checkouts may be using.
    if (missing[0])
      console.error(`node_modules is a link, so ${missing[0]} is not brought up to date.`);
    return;
  }
  if (missing.length > 0) {
    console.error(`Installing ${missing.length} packages, which can take a few minutes…`);
    if (existsSync(join(root, INSTALL_RECORD))) runNpm(UPDATE, root, installedNode());
    else runNpm(['ci', ...FLAGS], root);
  }
  if (installedNode() === undefined) installNode(root);
}

/**
 * `npx ng` and the npm scripts find this Node first, whichever one the system has.
 * @param {string} root
 */
function installNode(root) {
  console.error('Installing Node 24 for this project…');
  try {
    runNpm(['rebuild', 'node', '--ignore-scripts=false', '--loglevel=error'], root);
  } catch (error) {
    // It is not built for every platform, and a system that is new enough can do without it.
    if (!isSupportedNode(process.versions.node)) throw error;
  }
  // npm has left out each optional binary that does not support the older Node that it ran on.
  if (!isSupportedNode(process.versions.node)) runNpm(UPDATE, root, installedNode());
}

/**
 * @param {string} lockfile
 * @returns {Packages}
 */
function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {};
}
