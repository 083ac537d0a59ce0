import { isFramed, type ManifestSummary } from '#contracts/manifest';
import type { ShellConfig } from '#contracts/shell-config';

/** Whether a remote is opted in. The config has the last word. */
export function worksOffline(manifest: ManifestSummary, config: ShellConfig): boolean {
  return !isFramed(manifest) && (config.offline?.[manifest.name] ?? manifest.offline) === true;
}
