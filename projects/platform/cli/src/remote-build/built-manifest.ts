import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseJsonFile } from '#contracts/documents';
import { checkManifest, checkSourceManifest } from '#contracts/manifest';
import type { Manifest, SourceManifest } from '#contracts/manifest';

/** What a bundler adds to the manifest that a team wrote. */
export interface BuildOutput extends Pick<Manifest, 'entry' | 'preload' | 'styles' | 'shared'> {
  readonly files: ReadonlyMap<string, Buffer>;
}

export function readSourceManifest(file: string): SourceManifest {
  return checkSourceManifest(parseJsonFile(readFileSync(file), file), file);
}

/** @param manifestFile The manifest that the team wrote. The package above it gives the version. */
export function builtManifest(
  manifestFile: string,
  { files, ...build }: BuildOutput,
  source = readSourceManifest(manifestFile),
): Manifest {
  const hashes = [...files]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([file, bytes]) => [file, `sha384-${hash('sha384', bytes, 'base64')}`] as const);
  const content = { ...source, $schema: undefined, ...build, files: Object.fromEntries(hashes) };
  // A pipeline may pass the variable on empty.
  const given = [process.env['REMOTE_VERSION'], source.version].find(Boolean);
  const version = given ?? defaultVersion(manifestFile, content);
  return checkManifest({ ...content, version }, source.name);
}

/** The nearest folder above a file that holds a path. */
export function folderAbove(file: string, holding: string): string | undefined {
  const folder = dirname(resolve(file));
  if (existsSync(join(folder, holding))) return folder;
  return folder === dirname(folder) ? undefined : folderAbove(folder, holding);
}

/** Published versions are immutable, so the default one changes whenever the content does. */
function defaultVersion(manifestFile: string, content: object): string {
  const folder = folderAbove(manifestFile, 'package.json');
  const file = folder && join(folder, 'package.json');
  const { version = '0.0.0' } = (file ? parseJsonFile(readFileSync(file), file) : {}) as {
    version?: string;
  };
  return `${version}-${hash('sha384', JSON.stringify(content)).slice(0, 10)}`;
}
