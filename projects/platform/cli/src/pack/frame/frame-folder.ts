import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { DocumentError, suggest } from '#contracts/documents';
import { isFilePath, isPage } from '#contracts/manifest';
import { FRAME_LIMITS } from '#contracts/registry';
import { checkIsFolder, readFolder } from '../read-folder.ts';

/** An app's ordinary production build. */
export interface FrameFolder {
  readonly files: Map<string, Buffer>;
  /** The page that answers the addresses which are no file. */
  readonly entry: string;
  readonly warnings: readonly string[];
}

/** Where a build has a page for any route, its `index.html` is the prerendered start page. */
const PAGES = ['200.html', 'index.csr.html', '__spa-fallback.html', 'index.html'];
const SOURCE = /^(package\.json|node_modules|\.env(\..+)?|\.git|main\.tsx?)$/;
const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'www', '.output'];

const SOURCE_MAP = /\.([cm]?js|css)\.map(\.(gz|br|zst))?$/;
const COMPRESSED = /\.(gz|br|zst)$/;
/** Bundlers do give names such as `.pnpm-4f9a1c2e.js`. Other hidden files are tools' own. */
const HIDDEN = /(^|\/)\.(?!well-known(\/|$))(?![^/]*\.(m?js|css)$)/;

/** @param given The folder with the app's page, or one that has it further down. */
export function readFrameFolder(given: string, entryName?: string): FrameFolder {
  checkIsFolder(given);
  refuseSource(given);
  const folder = entryName === undefined ? folderWithPage(given) : given;
  refuseSource(folder);

  const warnings: string[] = [];
  const files = readFolder(folder, FRAME_LIMITS.bytes, (path) => {
    const isTwin = COMPRESSED.test(path) && existsSync(join(folder, path.replace(COMPRESSED, '')));
    if (isTwin || HIDDEN.test(path) || SOURCE_MAP.test(path)) return false;
    if (isFilePath(path)) return true;
    warnings.push(`${JSON.stringify(path)} is left out, as not every system can store that name.`);
    return false;
  });

  const entry = posix.normalize(entryName?.replaceAll(sep, '/') ?? pageIn(folder) ?? '');
  if (!isPage(entry)) {
    throw new DocumentError(folder, [`A frame's --entry is its page, and "${entry}" is none.`]);
  }
  if (!files.has(entry)) {
    const advice = suggest(entry, [...files.keys()].filter(isPage));
    throw new DocumentError(folder, [`"${entry}" is not in this folder.${advice}`]);
  }
  return { files, entry, warnings };
}

function refuseSource(folder: string): void {
  const marks = readdirSync(folder).filter((name) => SOURCE.test(name));
  if (marks.length === 0) return;
  const built = OUTPUT_FOLDERS.flatMap((name) => foldersWithPages(join(folder, name)));
  const advice = built[0]
    ? `Name the build's folder: ${built.join(' or ')}.`
    : "Build the app, and name the build's folder. If it needs no build, copy what it serves to a folder of its own.";
  throw new DocumentError(folder, [
    `It holds ${marks.sort().join(', ')}, so it is an app's source, and all that is packed becomes public. ${advice}`,
  ]);
}

function folderWithPage(given: string): string {
  const [found, ...others] = foldersWithPages(given);
  const pages = readdirSync(given).filter(isPage).sort();
  if (found === given) return given;
  if (found !== undefined && others.length === 0 && pages.length === 0) return found;
  const advice = pages[0]
    ? `Name the start page with --entry: there is ${pages.slice(0, 10).join(', ')}.`
    : found
      ? `Name one of ${[found, ...others].join(', ')}.`
      : 'Name the folder that you would give to a static host. An app that needs its own server can be a "links" entry in the config.';
  throw new DocumentError(given, [`There is no index.html here. ${advice}`]);
}

/** The topmost ones, as far down as Angular's `dist/app/browser/en`. */
function foldersWithPages(folder: string, depth = 3): string[] {
  if (!existsSync(join(folder, sep))) return [];
  if (pageIn(folder)) return [folder];
  if (depth === 0) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$|server$)/.test(entry.name))
    .flatMap(({ name }) => foldersWithPages(join(folder, name), depth - 1))
    .sort();
}

function pageIn(folder: string): string | undefined {
  const notFound = join(folder, '404.html');
  const html = existsSync(notFound) ? readFileSync(notFound, 'latin1') : '';
  // SvelteKit's page for any route has this name when it is built for GitHub Pages. A prerendered
  // page names its route's nodes.
  if (html.includes('__sveltekit_') && !html.includes('node_ids')) return '404.html';
  return PAGES.find((name) => existsSync(join(folder, name)));
}
