import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/**
 * What exists once on a page. Each is a strict singleton that the shell provides. Material, forms
 * and RxJS are left out on purpose: a shared package cannot be tree-shaken, and they work in copies.
 * A package's entry points share its private state, so all that are used are listed.
 */
export const SHARED = [
  '@angular/core',
  '@angular/core/primitives/di',
  '@angular/core/primitives/signals',
  '@angular/core/rxjs-interop',
  '@angular/common',
  '@angular/common/http',
  '@angular/platform-browser',
  '@angular/router',
  '@lemonmart/auth',
  '@lemonmart/ui/host',
];

/**
 * The version of a shared package that a workspace builds with.
 * @param {string} name
 * @returns {string}
 */
export function versionOf(name, workspace = '.') {
  const [scope, base] = name.split('/');
  const folders = [`node_modules/${scope}/${base}`, `projects/platform/${base}`];
  const file = folders.map((folder) => join(workspace, folder, 'package.json')).find(existsSync);
  if (!file) throw new Error(`${name} is not installed in ${resolve(workspace)}.`);
  return JSON.parse(readFileSync(file, 'utf8')).version;
}

/**
 * Compiled code may use whatever its minor version added, and nothing that a patch did.
 * @param {string} name
 */
export function rangeOf(name, workspace = '.') {
  const [major, minor] = versionOf(name, workspace).split('.');
  return `^${major}.${minor}.0`;
}

/** @param {object} settings */
function share(settings) {
  const strict = (/** @type {string} */ name) => ({
    singleton: true,
    strictVersion: true,
    version: versionOf(name),
    requiredVersion: rangeOf(name),
  });
  return Object.fromEntries(SHARED.map((name) => [name, { ...strict(name), ...settings }]));
}

/** The shell has the shared packages in its main bundle, so that they cost no further request. */
export function shellFederation() {
  return { shared: share({ eager: true }), library: { type: 'var', name: 'shell' } };
}

/**
 * A released remote carries no copy of them. One that also runs alone needs its own.
 * @param {{ name: string, root: string, runsAlone: boolean, polyfills?: string[], chunk?: string }} remote
 */
export function remoteFederation({ name, root, runsAlone, polyfills = [], chunk = 'routes' }) {
  return {
    name,
    filename: runsAlone ? 'remoteEntry.js' : 'remoteEntry.[contenthash].js',
    exposes: { './routes': { import: [...polyfills, `./${root}/src/routes.ts`], name: chunk } },
    shared: share(runsAlone ? {} : { import: false }),
    // A classic script that hands its container to the element that loaded it. Unlike a module,
    // it is checked against its hash in every browser, and a failed load can be tried again.
    library: { type: 'jsonp', name: 'document.currentScript.deliver' },
  };
}
