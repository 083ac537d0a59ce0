import { execFile, execFileSync, spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, globSync } from 'node:fs';
import { chown, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '../../../platform/cli/src/serve/ports.js';

const PROGRAMS = [
  ...globSync('/usr/lib/postgresql/*/bin').sort().reverse(),
  ...(process.env['PATH'] ?? '').split(delimiter),
].find((folder) => existsSync(join(folder, 'initdb')) && existsSync(join(folder, 'postgres')));

/** Why tests that need PostgreSQL are skipped, if they are. With REQUIRE_POSTGRES they fail. */
export const NO_POSTGRES =
  PROGRAMS === undefined && !process.env['REQUIRE_POSTGRES'] && 'PostgreSQL is not installed';

/** A PostgreSQL server for tests, in a temporary folder and on a free loopback port. */
export class PostgresCluster {
  readonly url: string;
  readonly #folder: string;
  readonly #arguments: string[];
  #process?: ChildProcess;
  readonly #abandon = (): unknown => this.#process?.kill('SIGQUIT');

  /**
   * @param durable Whether commits wait for the disk, which only a benchmark needs.
   * @param disk Where its folder is made.
   */
  static async start({ durable = false, disk = tmpdir() } = {}): Promise<PostgresCluster> {
    const folder = await mkdtemp(join(disk, 'lemonmart-postgres-'));
    const password = randomUUID();
    await writeFile(join(folder, 'password'), password);
    const { uid, gid } = owner();
    if (uid !== undefined && gid !== undefined) await chown(folder, uid, gid);
    const initdb = (...more: string[]): Promise<unknown> =>
      promisify(execFile)(
        program('initdb'),
        ['-D', 'data', '-U', 'lemonmart', '--pwfile=password', '-A', 'password', '-N', ...more],
        { cwd: folder, uid, gid },
      );
    // A language's sort order, as most servers have, shows whatever counts on the order of bytes.
    await initdb('-E', 'UTF8', '--locale=C', '--locale-provider=icu', '--icu-locale=en-US').catch(
      () => initdb('-E', 'UTF8', '--locale=C'),
    );
    const port = await freePort();
    const cluster = new PostgresCluster(folder, port, password, durable);
    await cluster.resume();
    return cluster;
  }

  private constructor(folder: string, port: number, password: string, durable: boolean) {
    this.url = `postgres://lemonmart:${password}@127.0.0.1:${port}/postgres`;
    this.#folder = folder;
    this.#arguments = ['-D', 'data', '-h', '127.0.0.1', '-p', `${port}`, '-k', '', '-N', '300'];
    if (!durable) this.#arguments.push('-F');
    process.once('exit', this.#abandon);
  }

  /** Starts the server on the same data and port, and waits until it takes connections. */
  async resume(): Promise<void> {
    const child = spawn(program('postgres'), this.#arguments, { cwd: this.#folder, ...owner() });
    this.#process = child;
    let log = '';
    await new Promise<void>((resolve, reject) => {
      child.once('close', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
      child.stderr.on('data', (chunk: Buffer) => {
        log = log.slice(-2000) + chunk.toString();
        if (log.includes('is ready to accept connections')) resolve();
      });
    });
  }

  /** A crash skips the checkpoint, so the next start has to recover from the log. */
  async stop(how: 'cleanly' | 'crash'): Promise<void> {
    const child = this.#process;
    if (child?.exitCode !== null || child.signalCode !== null) return;
    child.kill(how === 'crash' ? 'SIGQUIT' : 'SIGINT');
    await once(child, 'exit');
  }

  async close(): Promise<void> {
    await this.stop('crash');
    process.off('exit', this.#abandon);
    await rm(this.#folder, { recursive: true, force: true });
  }
}

function program(name: string): string {
  if (PROGRAMS === undefined) throw new Error('PostgreSQL is required, and is not installed.');
  return join(PROGRAMS, name);
}

/** PostgreSQL refuses to run as root. */
function owner(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'postgres']).toString());
  return { uid: id('-u'), gid: id('-g') };
}
