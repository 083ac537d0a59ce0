import { isPage, type ManifestSummary } from '#contracts/manifest';
import type { ShellConfig } from '#contracts/shell-config';

/** Whether a remote is opted in. The config has the last word, but cannot keep a frame's page. */
export function worksOffline(
  { name, offline, entry = '' }: ManifestSummary,
  config: ShellConfig,
): boolean {
  return !isPage(entry) && (config.offline?.[name] ?? offline) === true;
}
