const MEGABYTE = 1_000_000;

/** What one version of a remote may hold. */
export const BUILD_LIMITS = {
  files: 2000,
  bytes: 25 * MEGABYTE,
  /** The manifest is copied into the shell's config, which every page load fetches. */
  manifestBytes: MEGABYTE / 2,
} as const;

/** A size in the unit that the limits are stated in. Rounded up, so an excess always shows. */
export function megabytes(bytes: number): string {
  return `${Math.ceil((bytes * 10) / MEGABYTE) / 10} MB`;
}
