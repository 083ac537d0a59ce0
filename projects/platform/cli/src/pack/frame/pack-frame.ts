import { join } from 'node:path';
import { isPage, MANIFEST_FILE } from '#contracts/manifest';
import type { SourceManifest } from '#contracts/manifest';
import { builtManifest } from '../../remote-build/public-api.ts';
import type { PackedRemote } from '../pack-remote.ts';
import { elementsOf } from '../page-elements.ts';
import { baseHrefOf, baseOf, isRelative, withBaseHref } from './base-href.ts';
import { readFrameFolder } from './frame-folder.ts';
import { frameWarnings } from './frame-warnings.ts';

export interface FrameInput {
  /** The file that the source manifest was read from, if any. */
  readonly manifest?: string;
  readonly entry?: string;
}

/**
 * Makes a remote of an app's ordinary build, changing only its `<base href>`. It writes nothing.
 * @throws DocumentError
 */
export function packFrame(folder: string, source: SourceManifest, input: FrameInput): PackedRemote {
  const built = readFrameFolder(folder, input.entry);
  const { files, entry } = built;
  const elements = elementsOf(String(files.get(entry)));
  const baseHref = source.baseHref ?? baseHrefOf(elements, (path) => files.has(path));

  // Prerendered pages have the entry's base. Any other page's is its own affair.
  const href = baseOf(elements)?.attributes['href'];
  for (const [path, page] of files) {
    if (href === undefined || !isPage(path)) continue;
    if (path !== entry && path.includes('/') && isRelative(href)) continue;
    const own = baseOf(elementsOf(String(page)))?.attributes['href'];
    if (own === href) files.set(path, withBaseHref(page, baseHref));
  }

  const manifest = builtManifest(
    input.manifest ?? join(folder, MANIFEST_FILE),
    { entry, shared: {}, files },
    { ...source, baseHref },
  );
  const warnings = [...built.warnings, ...frameWarnings(built, elements, baseHref)];
  return { manifest, files, warnings };
}
