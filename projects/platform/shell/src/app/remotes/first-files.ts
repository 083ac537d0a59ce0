// The start script uses this too, so it must import nothing of Angular.
import { permissionsFor } from '#contracts/access';
import { isFramed, isWhole, type Manifest, type ManifestSummary } from '#contracts/manifest';
import type { ShellConfig } from '#contracts/shell-config';
import type { Session } from '../auth/session/session';
import { chooseBuild } from './choose-build';
import { landingFor, mayOpen, type Viewer } from './destinations';

export interface FirstFile {
  readonly href: string;
  readonly as: 'script' | 'style';
  readonly integrity: string | undefined;
}

/** What a remote needs for its first screen. Whoever fetches ahead for one asks here. */
export function firstFiles(manifest: Manifest, manifestUrl: URL): FirstFile[] {
  const { entry, preload = [], styles = [], files } = manifest;
  if (isFramed(manifest)) return [];
  return [entry, ...preload, ...styles].map((file) => ({
    href: new URL(file, manifestUrl).href,
    as: styles.includes(file) ? 'style' : 'script',
    integrity: files[file],
  }));
}

/**
 * The first files of the remote that an address leads to, in the build that this user gets. There
 * are none unless the user may open it, by the router's own rules.
 * @param config One that a server has checked.
 * @param path The address's segments, below `baseUrl`.
 */
export function firstFilesAt(
  config: ShellConfig,
  { user, roles }: Pick<Session, 'user' | 'roles'>,
  path: readonly string[],
  baseUrl: string,
): FirstFile[] {
  const permissions = permissionsFor(roles, config.permissions);
  const viewer: Viewer = { user: () => user, roles: () => roles, permissions: () => permissions };
  const builds = config.remotes.map((source) => chooseBuild(source, { ...user, roles }));
  const manifests = builds.flatMap(({ manifest }) =>
    manifest ? (manifest as ManifestSummary) : [],
  );
  const [basePath = landingFor(manifests, viewer)?.slice(1), ...below] = path;
  const manifest = manifests.find((one) => one.basePath === basePath);
  const build = builds.find((one) => one.manifest === manifest);
  if (!build || !manifest || !isWhole(manifest) || !mayOpen(manifest, below, viewer)) return [];

  const url = new URL(build.url, baseUrl);
  if (url.origin !== new URL(baseUrl).origin) return [];
  return firstFiles(manifest, url);
}
