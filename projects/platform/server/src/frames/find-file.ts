import { isPage } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';

/** One file of one version. */
export interface FrameFile {
  readonly manifest: Manifest;
  readonly path: string;
  readonly hash: string;
}

/**
 * What a static host would find at an address. `folder` is one that lacks only its last slash.
 * @param pathname Decoded.
 */
export function findFile(manifest: Manifest, pathname: string): FrameFile | 'folder' | undefined {
  if (`${pathname}/` === manifest.baseHref) return 'folder';
  for (const path of pathsIn(manifest, pathname)) {
    if (path === '') return fileAt(manifest, manifest.entry);
    const isFolder = path.endsWith('/');
    const exact = fileAt(manifest, isFolder ? `${path}index.html` : path);
    if (exact) return exact;
    if (fileAt(manifest, `${path}/index.html`)) return 'folder';
    const page = isFolder ? undefined : fileAt(manifest, `${path}.html`);
    if (page) return page;
  }
  return undefined;
}

/** The first of these versions to have exactly this file, as for the lazy chunk of an older tab. */
export function findInVersions(
  versions: Iterable<Manifest>,
  pathname: string,
): FrameFile | undefined {
  for (const manifest of versions) {
    for (const path of pathsIn(manifest, pathname)) {
      const file = fileAt(manifest, path);
      if (file) return file;
    }
  }
  return undefined;
}

export function fileAt(manifest: Manifest, path: string): FrameFile | undefined {
  const hash = Object.hasOwn(manifest.files, path) ? manifest.files[path] : undefined;
  return hash === undefined ? undefined : { manifest, path, hash };
}

/** Whether a browser may keep a file for good. A wrong yes cannot be taken back. */
export function isImmutable({ path, hash }: FrameFile, versions: Iterable<Manifest>): boolean {
  if (isPage(path) || !hasContentHash(path)) return false;
  return [...versions].every((manifest) => (fileAt(manifest, path)?.hash ?? hash) === hash);
}

function pathsIn({ baseHref = '/' }: Manifest, pathname: string): string[] {
  const bases = new Set([baseHref, '/'].filter((base) => pathname.startsWith(base)));
  return [...bases].map((base) => pathname.slice(base.length));
}

const BUNDLED = /\.(m?js|css|wasm|woff2?|[ot]tf|eot|svg|png|jpe?g|gif|webp|avif)$/;
const ANGULAR_NAME = /^(main|polyfills|scripts|styles|chunk|worker)-[A-Z2-7]{8}\.(js|css)$/;
const HEX_HASH = /(?:^|[.-])([\da-f]{8,})\./;
const BASE64_HASH = /[.-]([\w-]{8})\.\w+$/;
/** Words and numbers are long runs of one kind of character. A hash keeps changing kind. */
const RUNS = /[A-Z]?[a-z]+|[A-Z]+|\d+/g;

function hasContentHash(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  if (!BUNDLED.test(name)) return false;
  const runsIn = (text = ''): number => text.match(RUNS)?.length ?? 0;
  const mixed = BASE64_HASH.exec(name)?.[1] ?? '';
  return (
    ANGULAR_NAME.test(name) ||
    runsIn(HEX_HASH.exec(name)?.[1]) >= 4 ||
    (/[A-Z]/.test(mixed) && !/[a-z]{4}|\d{4}|-.*-/.test(mixed) && runsIn(mixed) >= 4)
  );
}
