import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { COMMAND, ROOT } from '../support/public-api.ts';

/** Outside the repository, whose own packages an app must not find. Delete it to start afresh. */
const CACHE = process.env['FRAMEWORKS_CACHE'] ?? join(homedir(), '.cache/lemonmart-frameworks');
const KIT = join(ROOT, 'dist/kit');

export const APPS = join(import.meta.dirname, 'apps');

export const versionOf = (name: string): string =>
  JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8')).version;

/** The version of the shell's Angular, which `@angular/localize` and the like must match. */
export const ANGULAR = versionOf('@angular/core');

/** This checkout's command, as a shell line starts with it. */
export const LEMONMART = `node "${COMMAND}"`;
/** Not this checkout's own copy, which takes itself to be in a workspace wherever it runs. */
export const NG = `npx --yes @angular/cli@${versionOf('@angular/cli')}`;

/** A team's own workspace. It is kept between runs, as each install and build takes a minute. */
export class Workspace {
  readonly folder: string;

  constructor(name: string) {
    this.folder = join(CACHE, name);
    mkdirSync(this.folder, { recursive: true });
  }

  path(...parts: string[]) {
    return join(this.folder, ...parts);
  }

  /** Runs a shell line that must succeed, and gives all that it printed. */
  async run(line: string, env: NodeJS.ProcessEnv = {}) {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache)$)|INIT_CWD|FORCE_COLOR)/.test(name),
    );
    const tools = [dirname(process.execPath), this.path('node_modules/.bin')];
    const { stdout, stderr } = await promisify(execFile)('sh', ['-c', `exec 2>&1; ${line}`], {
      cwd: this.folder,
      env: {
        ...Object.fromEntries(inherited),
        PATH: [...tools, process.env['PATH']].join(delimiter),
        NG_CLI_ANALYTICS: 'false',
        npm_config_audit: 'false',
        npm_config_prefer_offline: 'true',
        ...env,
      },
    }).catch((error) => Promise.reject(new Error(`${line}\n${error.stdout}`)));
    return stdout + stderr;
  }

  /** Does a step, unless it has been done with the same inputs. */
  async once(step: string, inputs: unknown, action: () => Promise<unknown>) {
    const stamp = this.path('.stamps', step);
    const state = JSON.stringify(inputs);
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === state) return;
    rmSync(stamp, { force: true });
    await action();
    mkdirSync(dirname(stamp), { recursive: true });
    writeFileSync(stamp, state);
  }

  /** Leaves only the installed packages, which make the next install quick. */
  clear() {
    for (const name of readdirSync(this.folder).filter((one) => one !== 'node_modules')) {
      rmSync(this.path(name), { recursive: true });
    }
  }

  copy(from: string, into = '.') {
    cpSync(from, this.path(into), { recursive: true });
  }

  editJson(file: string, edit: (json) => unknown) {
    const json = JSON.parse(readFileSync(this.path(file), 'utf8'));
    edit(json);
    writeFileSync(this.path(file), JSON.stringify(json, null, 2));
  }

  /**
   * Installs this checkout's build of the LemonMart libraries that the workspace has.
   * @returns What changes whenever they do.
   */
  async updateLibraries() {
    await this.run(`node "${join(ROOT, 'projects/tooling/src/setup/main.js')}" kit`);
    const { devDependencies } = JSON.parse(readFileSync(this.path('package.json'), 'utf8'));
    const kit = JSON.parse(readFileSync(join(KIT, 'kit.json'), 'utf8'));
    const tarballs = Object.entries<string>(kit.tarballs)
      .filter(([name]) => name in devDependencies)
      .map(([, file]) => file);
    const state = digestOf(...tarballs.map((file) => join(KIT, file)));
    await this.once('libraries', state, async () => {
      for (const file of tarballs) this.copy(join(KIT, file), `vendor/${file}`);
      const paths = tarballs.map((file) => `./vendor/${file}`);
      await this.run(`npm install --ignore-scripts ${paths.join(' ')}`);
    });
    return state;
  }
}

/** A hash of the contents of files and folders. */
export function digestOf(...paths: string[]) {
  const hash = createHash('sha256');
  const add = (path: string) =>
    statSync(path).isDirectory()
      ? readdirSync(path)
          .sort()
          .forEach((name) => add(join(path, name)))
      : hash.update(readFileSync(path));
  paths.forEach(add);
  return hash.digest('hex');
}
