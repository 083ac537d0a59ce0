import { loadChecks } from '../../config/load-shell-config';

type Versions = Readonly<Record<string, string>>;

/** @throws If a remote needs a shared package that the shell cannot give it. */
export async function checkSharedRanges(needed: Versions, provided: Versions): Promise<void> {
  if (Object.entries(needed).every(([name, range]) => isPlainlyMet(range, provided[name]))) return;
  const unmet = (await loadChecks()).unmetRanges(needed, provided);
  if (unmet.length > 0) throw new Error(unmet.join('\n'));
}

/** The one form that builds write, `^22.3.0`, needs no library. Any other is left to `semver`. */
function isPlainlyMet(range: string, version = ''): boolean {
  const [, major, minor] = /^\^([1-9]\d*)\.(\d+)\.0$/.exec(range) ?? [];
  const [, ownMajor, ownMinor] = /^(\d+)\.(\d+)\.\d+$/.exec(version) ?? [];
  return major === ownMajor && Number(ownMinor) >= Number(minor);
}
