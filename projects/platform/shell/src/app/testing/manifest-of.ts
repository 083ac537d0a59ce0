import type { Manifest } from '#contracts/manifest';

/** A valid built manifest, for anyone signed in unless the changes say otherwise. */
export function manifestOf(name: string, changes: Partial<Manifest> = {}): Manifest {
  return {
    manifestVersion: 1,
    name,
    title: name.toUpperCase(),
    basePath: name,
    requiredRoles: ['*'],
    version: '1.0.0',
    entry: 'remoteEntry.js',
    files: { 'remoteEntry.js': `sha384-${'A'.repeat(64)}` },
    shared: {},
    ...changes,
  };
}
