const MEGABYTE = 1_000_000;

/** What one version of a remote may hold. */
export const BUILD_LIMITS = {
  files: 2000,
  bytes: 25 * MEGABYTE,
  /** The manifest is copied into the shell's config, which every page load fetches. */
  manifestBytes: MEGABYTE / 2,
} as const;

/**
 * A frame is a whole app, with its icon sets and media, and its hashes stay out of the shell's
 * config. In base64 the largest is within the 100 MB that proxies commonly allow a request.
 */
export const FRAME_LIMITS = {
  files: 10_000,
  bytes: 70 * MEGABYTE,
  manifestBytes: 2 * MEGABYTE,
} as const;

/** What browsers may report of loading remotes, and how long it is kept. */
export const REPORT_LIMITS = {
  bodyBytes: 512,
  milliseconds: 60_000,
  perPersonMinute: 60,
  /** Days by UTC, today included. */
  days: 7,
} as const;

/** How many versions, and how many rollbacks, pruning leaves unless it is told otherwise. */
export const KEPT_BY_DEFAULT = 5;

/** A size in the unit that the limits are stated in. Rounded up, so an excess always shows. */
export function megabytes(bytes: number): string {
  return `${Math.ceil((bytes * 10) / MEGABYTE) / 10} MB`;
}
