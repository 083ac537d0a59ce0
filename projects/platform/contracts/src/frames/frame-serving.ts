// What the shell, the bridge and the host of a framed app agree on.

/** The bridge's script, among the shell's files. */
export const BRIDGE_FILE = 'frame-bridge.js';

/**
 * Names the version that a tab started with: as the last parameter of a frame's first address, as a
 * header of its own `fetch` calls, and as a cookie for the files that its elements ask for.
 */
export const VERSION_KEY = 'lemonmart-version';

/** A page with only the bridge in it, whose headers clear the origin's storage. */
export const CLEAR_PATH = '/.lemonmart/clear';

/** Posted to a frame's window after each `load`, with a port on which the bridge answers true. */
export const ROLL_CALL = 'lemonmart-roll-call';

/** The `data-` attributes of the bridge's script element, where a host puts it in a page. */
export interface BridgeAttributes {
  /** The portal's origin. Without it, that of the script's `src`. */
  readonly portal?: string;
  /** The portal's address for this app, such as `https://portal.acme.com/notes`. A page that is opened alone goes there. */
  readonly home?: string;
  /** The manifest's `baseHref`. */
  readonly base?: string;
  /** The version that the page is of. */
  readonly version?: string;
}
