import { CLEAR_PATH } from '#contracts/frames';
import { type Manifest, MANIFEST_FILE } from '#contracts/manifest';
import { frameOriginOf, type ShellConfig } from '#contracts/shell-config';
import type { Remote } from '../../remote';

/** Where a framed app is, and what its host can be relied on for. */
export interface FrameTarget {
  readonly remote: Remote;
  /** Its start page. */
  readonly home: URL;
  /** For a registry, which serves every version at one origin. */
  readonly version?: string;
  /** A link's pages may do without the bridge. */
  readonly needsBridge: boolean;
  /** The page that clears its storage, unless the portal gives it nothing to store. */
  readonly clearUrl?: URL;
  /** Called whenever a page of it has loaded. */
  readonly onShown: () => void;
}

/** @throws If it has no origin of its own. */
export function targetOf(
  remote: Remote,
  { name, version, baseHref = '/' }: Manifest,
  config: ShellConfig,
): Omit<FrameTarget, 'onShown'> {
  const { manifestUrl, link } = remote;
  const isReleased = manifestUrl.pathname === `/remotes/${name}/${version}/${MANIFEST_FILE}`;
  const origin = isReleased && !link ? frameOriginOf(config, name) : manifestUrl.origin;
  if (origin === undefined) {
    throw new Error(
      `It has no origin. Set "frameOrigin" or "frames.${name}.origin" in the config.`,
    );
  }
  // There it could read the tokens.
  if (origin === location.origin) {
    throw new Error(`It is on the portal's own origin, ${origin}. A frame needs another.`);
  }
  if (link) {
    const isGranted =
      config.frames?.[name]?.hears !== undefined ||
      Object.values(config.apis ?? {}).some(({ remotes }) => remotes?.includes(name));
    return {
      remote,
      home: manifestUrl,
      needsBridge: false,
      ...(isGranted && { clearUrl: manifestUrl }),
    };
  }
  return {
    remote,
    home: new URL(baseHref, origin),
    ...(isReleased && { version }),
    needsBridge: true,
    clearUrl: new URL(CLEAR_PATH, origin),
  };
}
