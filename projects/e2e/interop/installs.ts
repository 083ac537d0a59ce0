import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const CACHE = join(process.env['XDG_CACHE_HOME'] ?? join(homedir(), '.cache'), 'lemonmart-interop');
const FIREBASE_TOOLS = 'firebase-tools@15.37.0';

/** Fills a folder of the cache once. An install that was cut short starts over. */
function installOnce(name: string, install: (run: Run, folder: string) => void) {
  const folder = join(CACHE, name);
  const done = join(folder, '.installed');
  if (existsSync(done)) return folder;
  console.log(`Installing ${name} in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  install((file, ...args) => execFileSync(file, args, { cwd: folder, encoding: 'utf8' }), folder);
  writeFileSync(done, '');
  return folder;
}

type Run = (file: string, ...args: string[]) => string;

/** Unpacks Debian's package and what this system lacks for it. That needs no root, and starts no service. */
export function installGlewlwyd() {
  return installOnce('glewlwyd', (run, folder) => {
    if (!existsSync('/usr/bin/apt-get')) throw new Error('Glewlwyd needs Debian or Ubuntu.');
    if (process.getuid?.() === 0) run('apt-get', 'update');
    const plan = run('apt-get', 'install', '--simulate', '--no-install-recommends', 'glewlwyd');
    const missing = [...plan.matchAll(/^Inst (\S+)/gm)].map(([, name]) => name!);
    // Its pages link to these by relative paths, so they are wanted even if the system has them.
    const linked = ['libjs-jquery', 'libjs-bootstrap4', 'libjs-popper.js', 'fonts-fork-awesome'];
    run('apt-get', 'download', ...new Set(['glewlwyd', 'glewlwyd-common', ...linked, ...missing]));
    for (const file of readdirSync(folder)) run('dpkg', '--extract', file, '.');
  });
}

export function installFirebaseTools() {
  return installNpmPackage(FIREBASE_TOOLS);
}

/** Gives the folder whose `node_modules` has the package. */
export function installNpmPackage(nameAndVersion: string) {
  return installOnce(nameAndVersion, (run) => {
    run('npm', 'install', '--prefix=.', '--ignore-scripts', '--no-audit', nameAndVersion);
  });
}
