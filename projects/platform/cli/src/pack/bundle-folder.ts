import { posix, sep } from 'node:path';
import { DocumentError, suggest } from '#contracts/documents';
import { BUILD_LIMITS } from '#contracts/registry';
import { fileAt } from './asset-urls.ts';
import { elementsOf, linksOf, scriptsOf } from './page-elements.ts';
import { readFolder } from './read-folder.ts';

/** What a bundler wrote, and how a page would have started it. */
export interface Bundle {
  readonly files: ReadonlyMap<string, Buffer>;
  readonly entry: string;
  /** The scripts that run before the entry, such as polyfills. */
  readonly before: readonly { readonly path: string; readonly classic: boolean }[];
  readonly styles: readonly string[];
  /** The build's page, if it has one. */
  readonly page: string | undefined;
  readonly warnings: readonly string[];
}

export const SCRIPT = /\.m?js$/;

/** The shell has the page, and a source map no longer fits its script. */
const LEFT_OUT = /^index(\.csr)?\.html$|\.(m?js|css)\.map$/;
const PAGES = ['index.html', 'index.csr.html'];

/**
 * @param styles The global stylesheets. By default, those that the build's page links, or with no
 *   page, all of them.
 */
export function readBundle(folder: string, entryName: string, styles?: readonly string[]): Bundle {
  const all = readFiles(folder);
  const files = new Map([...all].filter(([path]) => !LEFT_OUT.test(path)));
  const paths = [...files.keys()];
  const entry = findFile(folder, paths, entryName);
  const page = PAGES.map((name) => all.get(name))
    .find(Boolean)
    ?.toString();
  const elements = page ? elementsOf(page) : [];
  const fileOf = (address = ''): string | undefined =>
    fileAt(address.replace(/[?#].*/, ''), 'index.html', (path) => files.has(path));

  const scripts = elements.flatMap(({ tag, attributes: { src, type } }) => {
    const path = tag === 'script' ? fileOf(src) : undefined;
    return path ? [{ path, classic: type !== 'module' }] : [];
  });
  const position = scripts.findIndex(({ path }) => path === entry);
  // Angular's names, for a build that has no page.
  const usual = ['polyfills.js', 'scripts.js'].flatMap((name) =>
    withHash(paths, posix.join(posix.dirname(entry), name))
      .filter((path) => path !== entry)
      .map((path) => ({ path, classic: name === 'scripts.js' })),
  );

  const links = linksOf(elements, 'stylesheet');
  const linked =
    position >= 0
      ? links.flatMap((href) => fileOf(href) ?? [])
      : paths.filter((path) => path.endsWith('.css'));
  const foreign = [...links, ...scriptsOf(elements)].filter(
    (address) => position >= 0 && fileOf(address) === undefined,
  );
  return {
    files,
    entry,
    page,
    before: position >= 0 ? scripts.slice(0, position) : usual,
    styles: [...new Set(styles?.map((name) => findFile(folder, paths, name)) ?? linked)],
    warnings: [...new Set(foreign)].map(
      (address) =>
        `The page loads ${address}, which is not in the build, so the remote goes without it.`,
    ),
  };
}

function readFiles(folder: string): Map<string, Buffer> {
  return readFolder(folder, BUILD_LIMITS.bytes, (path) => {
    const name = posix.basename(path);
    if (name !== 'node_modules') return !name.startsWith('.') && !name.endsWith('js.map');
    throw new DocumentError(folder, [`It holds ${path}. Name the bundler's output folder.`]);
  });
}

/** A file by its name, which may leave out the hash that the bundler added. */
function findFile(folder: string, paths: readonly string[], name: string): string {
  const wanted = posix.normalize(name.replaceAll(sep, '/'));
  const [found, ...others] = paths.includes(wanted) ? [wanted] : withHash(paths, wanted);
  if (found !== undefined && others.length === 0) return found;
  if (found !== undefined) {
    throw new DocumentError(folder, [`"${name}" could be ${[found, ...others].join(' or ')}.`]);
  }
  const folders = [...new Set(paths.map((path) => posix.dirname(path)))];
  const below = folders.flatMap((one) => withHash(paths, posix.join(one, posix.basename(wanted))));
  const sameKind = paths.filter((path) => posix.extname(path) === posix.extname(wanted));
  const advice = below[0] ? ` There is ${below.join(' and ')}.` : suggest(wanted, sameKind);
  throw new DocumentError(folder, [`"${name}" is not in this folder.${advice}`]);
}

function withHash(paths: readonly string[], path: string): string[] {
  const extension = posix.extname(path);
  const stem = path.slice(0, path.length - extension.length);
  return paths.filter(
    (one) =>
      one.startsWith(stem) &&
      one.endsWith(extension) &&
      /^([.-][\w-]{8,20})?$/.test(one.slice(stem.length, one.length - extension.length)),
  );
}
