import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { DocumentError } from '#contracts/documents';
import { MANIFEST_FILE } from '#contracts/manifest';
import { megabytes } from '#contracts/registry';

export function checkIsFolder(folder: string): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  throw new Error(`${folder} is not a folder. Build the app, and name the folder of its output.`);
}

/**
 * A build's files, by their paths in it.
 * @param isWanted Asked of each file and folder.
 */
export function readFolder(
  folder: string,
  mostBytes: number,
  isWanted: (path: string) => boolean,
): Map<string, Buffer> {
  checkIsFolder(folder);
  const refuse = (fault: string): never => {
    throw new DocumentError(folder, [fault]);
  };
  const root = join(realpathSync(folder), sep);
  const files = new Map<string, Buffer>();
  let bytes = 0;

  function read(below: string, parents: readonly string[]): void {
    for (const name of readdirSync(join(folder, below)).sort()) {
      const path = posix.join(below, name);
      if (path === MANIFEST_FILE || !isWanted(path)) continue;
      const stats = statSync(join(folder, path), { throwIfNoEntry: false });
      const target = stats ? realpathSync(join(folder, path)) : '';
      if (!target.startsWith(root)) refuse(`"${path}" is a link to a path outside the folder.`);
      if (parents.includes(target)) refuse(`"${path}" is a link to a folder that holds it.`);
      if (stats?.isDirectory()) read(path, [...parents, target]);
      if (!stats?.isFile()) continue;
      bytes += stats.size;
      if (bytes > mostBytes) {
        refuse(`"${path}" takes the build past the limit of ${megabytes(mostBytes)}.`);
      }
      files.set(path, readFileSync(target));
    }
  }
  read('', []);
  return files;
}
