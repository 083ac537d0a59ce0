import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters as plain } from 'node:util';
import { expect, ROOT, testWithoutServer } from '../support/public-api.ts';

/** What any system has, and git. No Python, make or compiler. */
const SYSTEM_TOOLS = ['sh', 'env', 'git', 'npm', 'npx', 'uname', 'sed', 'basename', 'rm'];

/** A user's machine as the README promises to support it: Node 20, npm, and little else. */
export class BareMachine {
  readonly home = mkdtempSync(join(tmpdir(), 'lemonmart-install-'));
  readonly env: NodeJS.ProcessEnv;
  readonly #running = new Set<RunningCommand>();
  #tarball?: string;

  constructor() {
    const bin = this.folder('bin');
    const install = ['install', '--no-save', `node-${process.platform}-${process.arch}@20`];
    execFileSync('npm', [...install, '--prefix', this.folder('system')], { stdio: 'ignore' });
    const node = `system/node_modules/node-${process.platform}-${process.arch}/bin/node`;
    symlinkSync(join(this.home, node), join(bin, 'node'));
    for (const tool of SYSTEM_TOOLS) symlinkSync(onPath(tool), join(bin, tool));

    // What an outer npm script sets would leak this checkout's paths and policies into the test.
    const own =
      /^(npm_(?!config_(registry|cache)$)|LEMONMART_|DATABASE_URL|INIT_CWD|FORCE_COLOR|NODE$)/;
    const inherited = Object.entries(process.env).filter(([name]) => !own.test(name));
    this.env = { ...Object.fromEntries(inherited), PATH: bin, PORT: '0' };
  }

  folder(name: string) {
    mkdirSync(join(this.home, name), { recursive: true });
    return join(this.home, name);
  }

  /** Packs this checkout into the home folder, and gives the file's name. */
  serverTarball() {
    const pack = ['pack', '--silent', '--pack-destination', this.home];
    return (this.#tarball ??= execFileSync('npm', pack, { cwd: ROOT, encoding: 'utf8' }).trim());
  }

  start(cwd: string, line: string, env: NodeJS.ProcessEnv = {}) {
    const command = new RunningCommand(line, cwd, { ...this.env, ...env });
    this.#running.add(command);
    return command;
  }

  /** Runs a command that must succeed, and gives its standard output. */
  run(cwd: string, line: string, env?: NodeJS.ProcessEnv) {
    return testWithoutServer.step(line, async () => {
      const command = this.start(cwd, line, env);
      expect(await command.ended, command.output).toBe(0);
      return command.stdout.trim();
    });
  }

  async dispose() {
    for (const command of this.#running) await command.interrupt();
    rmSync(this.home, { recursive: true, force: true });
  }
}

class RunningCommand {
  output = '';
  stdout = '';
  readonly ended: Promise<number | null>;
  readonly #child;
  #isOver = false;

  constructor(line: string, cwd: string, env: NodeJS.ProcessEnv) {
    this.#child = spawn(`exec ${line}`, { cwd, env, shell: true, detached: true });
    this.#child.stdout.on('data', (chunk) => (this.stdout += plain(`${chunk}`)));
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream.on('data', (chunk) => (this.output += plain(`${chunk}`)));
    }
    // The pipes close only when every process that the command started has ended.
    this.ended = once(this.#child, 'close').then(([code]) => {
      this.#isOver = true;
      return code;
    });
  }

  /** The URL of the ready line. */
  async ready() {
    const url = () => /^LemonMart is ready at (\S+)\n/m.exec(this.stdout)?.[1];
    await expect.poll(() => url() ?? this.#isOver, { timeout: 0 }).toBeTruthy();
    expect(url(), this.output).toBeDefined();
    return url()!;
  }

  /** Ctrl-C, which a terminal sends to the whole process group. */
  interrupt() {
    if (!this.#isOver) process.kill(-this.#child.pid!, 'SIGINT');
    return this.ended;
  }
}

function onPath(tool: string) {
  const folders = process.env['PATH']!.split(delimiter);
  return realpathSync(folders.map((folder) => join(folder, tool)).find(existsSync)!);
}

export const test = testWithoutServer.extend<object, { machine: BareMachine }>({
  machine: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const machine = new BareMachine();
      expect(
        await machine.start(machine.home, 'node -e "process.exit(parseInt(process.versions.node))"')
          .ended,
      ).toBe(20);
      await use(machine);
      await machine.dispose();
    },
    { scope: 'worker', timeout: 5 * 60_000 },
  ],
});
