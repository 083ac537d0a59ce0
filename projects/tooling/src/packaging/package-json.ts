import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WORKSPACE } from '../workspace/tools.ts';

export interface PackageJson {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly peerDependenciesMeta?: Readonly<Record<string, { optional?: boolean }>>;
  readonly allowScripts?: Readonly<Record<string, boolean>>;
}

/** @param folder Relative to the workspace. */
export function packageIn(folder: string): PackageJson {
  return JSON.parse(readFileSync(join(WORKSPACE, folder, 'package.json'), 'utf8')) as PackageJson;
}

/** Packages at exactly the versions that this workspace has installed. */
export function pinned(names: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    names.toSorted().map((name) => [name, packageIn(`node_modules/${name}`).version]),
  );
}

/** The name of the file that `npm pack` writes for a scoped package. */
export function tarballOf({ name, version }: PackageJson): string {
  return `${name.slice(1).replace('/', '-')}-${version}.tgz`;
}
