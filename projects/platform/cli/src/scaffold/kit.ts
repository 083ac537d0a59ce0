import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, globSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import own from '../../../../../package.json' with { type: 'json' };
import { KIT, PACKAGE_ROOT } from '../package-root.ts';
import { readJsonIn } from './json-files.ts';
import { toJson } from './templates.ts';

export type Section = Readonly<Record<string, unknown>>;

/** What a workspace of a team's own takes from this release of LemonMart. */
export interface Kit {
  /** Sections of a new workspace's package.json. */
  readonly packageJson: Readonly<Record<string, Section>>;
  readonly tsconfig: object;
  /** The file of each packed library, beside the kit's own. */
  readonly tarballs: Readonly<Record<string, string>>;
}

/** A package that a workspace keeps in `vendor`, since no registry has it. */
export interface Vendored {
  readonly name: string;
  readonly file: string;
  /** Slow for the command's own package, so it is left until the file is written. */
  readonly read: () => Buffer;
}

export const KIT_FILE = 'kit.json';

/** A package ships with its kit. A checkout makes one when its libraries have changed. */
export function openKit(): Kit {
  build('kit');
  return readJsonIn(KIT, KIT_FILE) as Kit;
}

export function libraries({ tarballs }: Kit, names: readonly string[]): Vendored[] {
  return Object.entries(tarballs)
    .filter(([name]) => names.includes(name))
    .map(([name, tarball]) => ({
      name,
      file: `vendor/${tarball}`,
      read: () => readFileSync(join(KIT, tarball)),
    }));
}

/**
 * This very package, unless the workspace has it. Without it, `npx lemonmart` there would fetch
 * and run whatever has that name on the registry.
 */
export function commandFor(packageJson: Section): Vendored[] {
  const sections = [packageJson['dependencies'], packageJson['devDependencies']];
  const listed = sections.some((section) => own.name in ((section ?? {}) as Section));
  const isCheckout = packageJson['name'] === own.name && 'bin' in packageJson;
  return listed || isCheckout
    ? []
    : [{ name: own.name, file: `vendor/${TARBALL}`, read: packSelf }];
}

const TARBALL = `${own.name}-${own.version}.tgz`;

function packSelf(): Buffer {
  build('package');
  // From a copy with no scripts, as npm would run "prepare" in the package itself.
  const copy = mkdtempSync(join(tmpdir(), 'lemonmart-package-'));
  try {
    const kept = [...own.files.filter((path) => !path.startsWith('!')), 'LICENSE', 'README.md'];
    for (const path of globSync(kept, { cwd: PACKAGE_ROOT })) {
      cpSync(join(PACKAGE_ROOT, path), join(copy, path), { recursive: true });
    }
    const manifest = { ...own, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(copy, 'package.json'), toJson(manifest));
    const { stderr } = spawnSync('npm pack --loglevel=error', { cwd: copy, shell: true });
    if (existsSync(join(copy, TARBALL))) return readFileSync(join(copy, TARBALL));
    throw new Error(
      `npm could not pack the lemonmart command for the workspace.\n${String(stderr)}`,
    );
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

function build(task: 'kit' | 'package'): void {
  const setup = join(PACKAGE_ROOT, 'projects/tooling/src/setup/main.js');
  if (!existsSync(setup)) return;
  // Progress goes to standard error, to leave standard output to the result.
  const { status } = spawnSync(process.execPath, [setup, task], { stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error('The packages for the workspace could not be built.');
}
