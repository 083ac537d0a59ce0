// Apart from the schemas, which the shell's first bundle does without.
import type { Manifest } from './manifest.ts';

export const MANIFEST_FILE = 'remote.manifest.json';

/** What only running a remote needs. The hashes are most of a manifest, and do not compress. */
type BuildKey = 'entry' | 'styles' | 'preload' | 'files' | 'shared';

/** Enough of a manifest for the menu, the routes and the slots. It may be all of it. */
export type ManifestSummary = Omit<Manifest, BuildKey> & Partial<Pick<Manifest, BuildKey>>;

export function summaryOf(manifest: Manifest): ManifestSummary {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- named to leave them out
  const { entry, styles, preload, files, shared, ...summary } = manifest;
  return summary;
}

export function isWhole(manifest: ManifestSummary): manifest is Manifest {
  return manifest.files !== undefined;
}

/** Whether a path stays inside a remote's folder, on any system. */
export function isFilePath(path: string): boolean {
  return path.split('/').every((name) => /^(?!\.\.?$)[^\p{Cc}\\:]+$/u.test(name));
}

/** Its files are on an origin of its own, so the shell can neither fetch them ahead nor keep them. */
export function isFramed({ kind }: ManifestSummary): boolean {
  return kind === 'frame';
}

/** Whether a file is a document, which only a frame can show. */
export function isPage(file: string): boolean {
  return /\.html?$/i.test(file);
}

/** What a manifest calls itself, before anything is known of its validity. */
export function claimedName(value: unknown): string | undefined {
  const name = (value as { name?: unknown } | null | undefined)?.name;
  return typeof name === 'string' && name !== '' ? name.slice(0, 50) : undefined;
}
