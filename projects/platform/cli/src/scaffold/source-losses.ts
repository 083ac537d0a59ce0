import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { OTHER_HOST, pageLosses } from '../pack/page-losses.ts';
import type { Section } from './kit.ts';

const IMPORT = /@(?:use|forward|import)\s+(?:url\()?["']([^"']+)["']/g;

/**
 * What an Angular app will lose as an `app` remote, as far as its source shows.
 * @param settings The options of its production build.
 */
export function sourceLosses(folder: string, root: string, settings: Section): string[] {
  const isFile = (path: string): boolean =>
    statSync(join(folder, path), { throwIfNoEntry: false })?.isFile() ?? false;
  const read = (path: string): string => readFileSync(join(folder, path), 'utf8');

  const [page] = pathsIn(settings['index'] ?? posix.join(root, 'src/index.html')).filter(isFile);
  const styles = new Map(
    pathsIn(settings['styles'])
      .filter(isFile)
      .map((path) => [path, read(path)]),
  );
  for (const [path, source] of styles) {
    for (const [, name = ''] of source.matchAll(IMPORT)) {
      const found = sassPaths(posix.join(posix.dirname(path), name)).find(isFile);
      if (found !== undefined && !styles.has(found)) styles.set(found, read(found));
    }
  }
  return pageLosses({
    page: page === undefined ? '' : read(page),
    styles,
    isKept: (address) => !OTHER_HOST.test(address),
  });
}

/** angular.json gives a file as its path, or as the `input` of an object. */
function pathsIn(setting: unknown): string[] {
  return [setting]
    .flat()
    .map((one) => (one as { input?: unknown } | null | undefined)?.input ?? one)
    .filter((path) => typeof path === 'string');
}

function sassPaths(path: string): string[] {
  const partial = posix.join(posix.dirname(path), `_${posix.basename(path)}`);
  return [path, partial, `${path}/_index`, `${path}/index`].flatMap((stem) =>
    ['', '.scss', '.css', '.less'].map((extension) => stem + extension),
  );
}
