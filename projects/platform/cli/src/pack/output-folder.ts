import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { MANIFEST_FILE, manifestSchema } from '#contracts/manifest';
import type { PackedRemote } from './pack-remote.ts';

/** Writes a remote into a folder that is new, is empty, or holds only an earlier build of it. */
export function writeRemote(out: string, { manifest, files }: PackedRemote): void {
  const stranger = strangerIn(out, manifest.name);
  if (stranger !== undefined) {
    throw new Error(
      `${out} holds ${stranger}, which is not part of a build of ${manifest.name}. Nothing was written. Give --out a folder of its own.`,
    );
  }
  mkdirSync(out, { recursive: true });
  for (const name of readdirSync(out)) rmSync(join(out, name), { recursive: true });
  // The manifest comes first, so that what a failed run leaves is known as this remote's.
  const json = Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`);
  for (const [path, bytes] of [[MANIFEST_FILE, json] as const, ...files]) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), bytes);
  }
}

/** Refuses an output that would overwrite its input, or be read as input by the next run. */
export function checkApart(folder: string, out: string): void {
  const [one, other] = [join(realPathOf(folder), sep), join(realPathOf(out), sep)];
  if (one.startsWith(other) || other.startsWith(one)) {
    throw new Error(`--out must lie apart from ${folder}: neither may be inside the other.`);
  }
}

function realPathOf(path: string): string {
  const full = resolve(path);
  return existsSync(full) ? realpathSync(full) : join(realPathOf(dirname(full)), basename(full));
}

function strangerIn(out: string, name: string): string | undefined {
  const stats = statSync(out, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isDirectory()) throw new Error(`${out} is a file, and --out must be a folder.`);
  const own = ownFilesIn(out, name);
  // Only the top is listed of a folder that is not ours, which may be a whole home folder.
  const entries = readdirSync(out, { recursive: own.length > 0, withFileTypes: true });
  return entries
    .filter((entry) => entry.name !== '.DS_Store' && !(entry.isDirectory() && own.length > 0))
    .map((entry) => relative(out, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .find((path) => !own.includes(path));
}

function ownFilesIn(out: string, name: string): string[] {
  try {
    const json: unknown = JSON.parse(readFileSync(join(out, MANIFEST_FILE), 'utf8'));
    const earlier = manifestSchema.parse(json);
    return earlier.name === name ? [MANIFEST_FILE, ...Object.keys(earlier.files)] : [];
  } catch {
    return [];
  }
}
