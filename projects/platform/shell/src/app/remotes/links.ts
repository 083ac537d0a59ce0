import type { Manifest } from '#contracts/manifest';
import type { Link } from '#contracts/shell-config';

/** A link that opens in a frame is a remote with no build: the config says all that a manifest would. */
export function manifestOfLink(link: Link): Manifest {
  const { name, title, requiredRoles, requiredPermissions, keepAlive } = link;
  return {
    manifestVersion: 1,
    kind: 'frame',
    name,
    title,
    basePath: name,
    requiredRoles,
    requiredPermissions,
    keepAlive,
    version: 'link',
    entry: 'index.html',
    files: {},
    shared: {},
  };
}
