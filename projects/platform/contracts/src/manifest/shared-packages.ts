import satisfies from 'semver/functions/satisfies.js';

/** Written beside a built shell: the version of each package that it shares, by name. */
export const SHELL_PACKAGES_FILE = 'shell.packages.json';

/** A sentence for each shared package that a remote needs and the shell cannot give it. */
export function unmetRanges(
  needed: Readonly<Record<string, string>>,
  provided: Readonly<Record<string, string>>,
): string[] {
  return Object.entries(needed).flatMap(([name, range]) => {
    const version = Object.hasOwn(provided, name) ? provided[name] : undefined;
    if (version === undefined) return [`It needs ${name}, which this shell does not share.`];
    if (satisfies(version, range)) return [];
    return [`It needs ${name} ${range}, and this shell has ${version}.`];
  });
}
