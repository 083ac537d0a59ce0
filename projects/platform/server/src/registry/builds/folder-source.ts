import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { DocumentError, parseJsonFile } from '#contracts/documents';
import { MANIFEST_FILE } from '#contracts/manifest';
import { BUILD_LIMITS } from '#contracts/registry';
import type { BuildSource } from './check-build.ts';

/** A build in a folder, such as `dist/orders`. */
export function folderSource(folder: string): BuildSource {
  async function file(path: string, atMost: number): Promise<Buffer | undefined> {
    const target = await realpath(join(folder, path)).catch(unlessMissing);
    if (target === undefined) return undefined;
    if (!target.startsWith(join(await realpath(folder), sep))) {
      throw new DocumentError(folder, [`"${path}" is a link to a path outside the folder.`]);
    }
    if (!(await stat(target)).isFile()) return undefined;
    return buffer(createReadStream(target, { end: atMost }));
  }

  async function manifest(): Promise<unknown> {
    const bytes = await file(MANIFEST_FILE, BUILD_LIMITS.bytes);
    if (bytes) return parseJsonFile(bytes, join(folder, MANIFEST_FILE));
    throw new DocumentError(folder, [
      `There is no ${MANIFEST_FILE} here. Build the remote, and name its folder under dist.`,
    ]);
  }

  return { origin: folder, manifest, file };
}

function unlessMissing(error: unknown): undefined {
  const { code } = error as NodeJS.ErrnoException;
  if (code !== 'ENOENT' && code !== 'ENOTDIR') throw error;
  return undefined;
}
