import { checkDocument } from '#contracts/documents';
import { manifestSchema, summaryOf } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import { SHELL_CONFIG_FILE, shellConfigSchema } from '#contracts/shell-config';
import type { RemoteSource, ShellConfig } from '#contracts/shell-config';
import { frameConfigOf } from '../core/public-api.ts';
import type { ServerContext, ShellConfigPart, Feature } from '../core/public-api.ts';
import type { ReleasedRemote } from '../registry/public-api.ts';

/** `/shell.config.json`, but for the registry's remotes: the settings, and what each feature adds. */
export function composeShellConfig(
  context: ServerContext,
  features: readonly Feature[],
): ShellConfig {
  const { apiUrls, ...shell } = context.settings.shell;
  const parts: ShellConfigPart = {
    ...shell,
    ...frameConfigOf(context.settings),
    apiUrls: ['/api/v1', ...apiUrls],
    permissions: context.settings.permissions,
  };
  for (const feature of features) Object.assign(parts, feature.shellConfig?.(context));
  return checkDocument(shellConfigSchema, parts, SHELL_CONFIG_FILE);
}

/** Whether no copy of a manifest in the server's own config is wrong. If one is, the shell says how. */
export function areManifestsValid(sources: readonly RemoteSource[]): boolean {
  return sources
    .flatMap((source) => (typeof source === 'string' ? [] : [source, source.canary]))
    .every((build) => !build?.manifest || manifestSchema.safeParse(build.manifest).success);
}

/**
 * One of the registry's remotes, with a summary in place of each manifest.
 * @param opened The base path of the one remote that keeps its whole manifest.
 */
export function withSummaries(source: ReleasedRemote, opened: string): ReleasedRemote {
  const brief = <Build extends { manifest?: unknown }>(build: Build): Build => {
    const manifest = build.manifest as Manifest;
    return manifest.basePath === opened ? build : { ...build, manifest: summaryOf(manifest) };
  };
  return { ...brief(source), ...(source.canary && { canary: brief(source.canary) }) };
}

/**
 * The shell gives a name or a path to the first remote that has it. Frames come last, so that a
 * token that is limited to them cannot displace a remote that the config lists only by its URL.
 */
export function inOrderOfClaim(
  released: readonly ReleasedRemote[],
  configured: readonly RemoteSource[],
): RemoteSource[] {
  const isFrame = ({ manifest }: ReleasedRemote): boolean =>
    (manifest as Manifest).kind === 'frame';
  return [...released.filter((one) => !isFrame(one)), ...configured, ...released.filter(isFrame)];
}
