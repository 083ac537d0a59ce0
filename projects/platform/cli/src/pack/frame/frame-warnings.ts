import { posix } from 'node:path';
import { linksOf, scriptsOf } from '../page-elements.ts';
import type { PageElement } from '../page-elements.ts';
import { baseOf, decodePath, OWN_ORIGIN } from './base-href.ts';
import type { FrameFolder } from './frame-folder.ts';

const SERVICE_WORKER = /^(ngsw-worker|sw|(mock)?service-?worker)\.js$/i;
const REGISTERS = /\bserviceWorker\??\.register\(/;
/** Eight characters that are not a word, as in `main-4F9A1C2E.js` or `2.4f9a1c2e.chunk.js`. */
const HASHED = /(^|[._~-])(?=[\w-]*[\dA-Z])[\w-]{8,}\./;
const LINKS = ['stylesheet', 'modulepreload', 'preload', 'icon', 'manifest'];

/** A line for each thing in a build that will not work in a frame. */
export function frameWarnings(
  { files, entry }: FrameFolder,
  elements: readonly PageElement[],
  baseHref: string,
): string[] {
  const base = OWN_ORIGIN + baseHref + (baseOf(elements) ? '' : posix.dirname(entry) + '/');
  /** An address outside the app's folder keeps its leading slash, and so is no file's path. */
  const ownPaths = (addresses: readonly string[]): string[] =>
    addresses
      .filter((address) => URL.canParse(address, base))
      .map((address) => new URL(address, base))
      .filter(({ origin }) => origin === OWN_ORIGIN)
      .map(({ pathname }) => pathname.slice(pathname.startsWith(baseHref) ? baseHref.length : 0))
      .filter((path) => path !== '')
      .map(decodePath);

  const scripts = ownPaths(scriptsOf(elements));
  const images = elements.flatMap(
    ({ tag, attributes }) => (tag === 'img' && attributes['src']) || [],
  );
  const named = [...scripts, ...ownPaths([...linksOf(elements, ...LINKS), ...images])];
  const missing = named.filter((path) => !files.has(path));
  const unhashed = scripts.filter((path) => files.has(path) && !HASHED.test(posix.basename(path)));
  const worker =
    [...files.keys()].find((path) => SERVICE_WORKER.test(path)) ??
    [entry, ...scripts].find((path) => REGISTERS.test(String(files.get(path))));

  return [
    worker &&
      `The app has a service worker (see ${worker}). A frame may not start one, so it runs without.`,
    unhashed[0] &&
      `No hash is in the name of ${listOf(unhashed)}. With two tabs open on two versions, one may get the other's.`,
    missing[0] && `${entry} names ${listOf(missing)}, which the folder lacks.`,
  ].filter((line) => typeof line === 'string');
}

function listOf(paths: readonly string[]): string {
  const all = [...new Set(paths)];
  return all.slice(0, 5).join(', ') + (all.length > 5 ? ` and ${all.length - 5} more` : '');
}
