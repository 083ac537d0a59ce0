import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import own from '../../../../../package.json' with { type: 'json' };
import { KIT, PACKAGE_ROOT, REMOTE_CLI_TARBALL } from '../package-root.ts';
import { readJsonIn } from './json-files.ts';
import type { Plan } from './templates.ts';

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
export const REMOTE_CLI = '@lemonmart/cli';

const TARBALL = `lemonmart-cli-${own.version}.tgz`;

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
 * The `remote` commands, unless the workspace has them from either package. Without them,
 * `npx lemonmart` there would fetch and run whatever has that name on the registry.
 */
export function commandFor(packageJson: Section): Vendored[] {
  const sections = [packageJson['dependencies'], packageJson['devDependencies']];
  const listed = sections.flatMap((section) => Object.keys(section ?? {}));
  const isCheckout = packageJson['name'] === own.name && 'bin' in packageJson;
  return listed.includes(REMOTE_CLI) || listed.includes(own.name) || isCheckout
    ? []
    : [{ name: REMOTE_CLI, file: `vendor/${TARBALL}`, read: packCommand }];
}

/** A line for the user, if a plan gives their workspace the command. */
export function commandNotes(plan: Plan): string[] {
  const note = `${REMOTE_CLI} adds the "lemonmart remote" commands: one package, with no server, no Node and no install script.`;
  return plan.has(`vendor/${TARBALL}`) ? [note] : [];
}

function packCommand(): Buffer {
  build('package');
  if (existsSync(REMOTE_CLI_TARBALL)) return readFileSync(REMOTE_CLI_TARBALL);
  // This is that package, which cannot hold its own tarball.
  const folder = mkdtempSync(join(tmpdir(), 'lemonmart-package-'));
  try {
    const env = { ...process.env, npm_config_pack_destination: folder };
    const { stderr } = spawnSync('npm pack', { cwd: PACKAGE_ROOT, env, shell: true });
    if (existsSync(join(folder, TARBALL))) return readFileSync(join(folder, TARBALL));
    throw new Error(`npm could not pack ${REMOTE_CLI} for the workspace.\n${String(stderr)}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function build(task: 'kit' | 'package'): void {
  const setup = join(PACKAGE_ROOT, 'projects/tooling/src/setup/main.js');
  if (!existsSync(setup)) return;
  // Progress goes to standard error, to leave standard output to the result.
  const { status } = spawnSync(process.execPath, [setup, task], { stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error('The packages for the workspace could not be built.');
}
