import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from '../setup/find-browser.js';
import { PLAYWRIGHT } from '../workspace/tools.ts';

export interface Installer {
  readonly what: string;
  readonly commands: readonly (readonly [string, ...string[]])[];
}

/** How to get a browser on a machine. Ubuntu's "chromium" is a snap, which no container can run. */
export function installerFor(machine: { isRoot: boolean; osRelease: string }): Installer {
  if (machine.isRoot && /^ID="?debian"?$/m.test(machine.osRelease)) {
    const packages = ['chromium-headless-shell', 'fonts-liberation'];
    return {
      what: "Debian's headless Chromium",
      commands: [
        ['apt-get', 'update'],
        ['apt-get', 'install', '--yes', '--no-install-recommends', ...packages],
      ],
    };
  }
  const libraries = machine.isRoot ? ['--with-deps'] : [];
  return {
    what: "Playwright's Chromium",
    commands: [[process.execPath, PLAYWRIGHT, 'install', '--no-shell', ...libraries, 'chromium']],
  };
}

let triedToInstall = false;

/** The path of a browser for the tests, which is installed if the machine has none. */
export function provideBrowser(): string {
  if (findBrowser() === undefined && !triedToInstall) {
    triedToInstall = true;
    const osRelease = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
    install(installerFor({ isRoot: process.getuid?.() === 0, osRelease }));
  }
  const browser = findBrowser();
  if (browser) return browser;
  throw new Error('No browser could be installed. Install Chrome or Chromium, or set CHROME_BIN.');
}

function install({ what, commands }: Installer): void {
  console.error(`No Chrome or Chromium was found, and CHROME_BIN is not set. Installing ${what}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // One broken package source fails "apt-get update", and the install may still succeed.
  for (const [command, ...args] of commands) spawnSync(command, args, { env, stdio: 'inherit' });
}
