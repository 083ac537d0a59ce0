import { readFile, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { promisify } from 'node:util';
import { brotliDecompress } from 'node:zlib';
import { digestOf } from '../core/public-api.ts';

export interface ShellFile {
  readonly bytes: Buffer;
  readonly hash: string;
}

/** The built shell's files. Each is read once, and again when a build replaces it. */
export class ShellFiles {
  readonly #folder: string;
  readonly #read = new Map<string, ShellFile & { stamp: string }>();

  constructor(folder: string) {
    this.#folder = join(folder, sep);
  }

  async get(path: string): Promise<ShellFile | undefined> {
    const file = join(this.#folder, path);
    if (!file.startsWith(this.#folder)) return undefined;
    const found = await stat(file).catch(() => undefined);
    if (!found?.isFile()) return undefined;

    const stamp = `${found.mtimeMs} ${found.size}`;
    if (this.#read.get(file)?.stamp !== stamp) {
      const bytes = await readFile(file);
      this.#read.set(file, { bytes, stamp, hash: digestOf(bytes) });
    }
    return this.#read.get(file);
  }

  /** The copy that the build compressed, unless the file has been changed since. */
  async brotliOf(path: string): Promise<Buffer | undefined> {
    const [file, copy] = await Promise.all([this.get(path), this.get(`${path}.br`)]);
    if (!file || !copy) return undefined;
    const content = await promisify(brotliDecompress)(copy.bytes).catch(() => undefined);
    return content?.equals(file.bytes) ? copy.bytes : undefined;
  }
}
