import { checkDocument } from '#contracts/documents';
import { SHELL_CONFIG_FILE, shellConfigSchema } from '#contracts/shell-config';
import type { ShellConfig } from '#contracts/shell-config';
import type { ServerContext, ShellConfigPart, Feature } from '../core/public-api.ts';

/** `/shell.config.json`: the server's settings, with what each feature adds. */
export async function composeShellConfig(
  context: ServerContext,
  features: readonly Feature[],
): Promise<ShellConfig> {
  const { apiUrls, remotes, ...shell } = context.settings.shell;
  const config: ShellConfigPart = {
    ...shell,
    apiUrls: ['/api/v1', ...apiUrls],
    permissions: context.settings.permissions,
  };
  for (const feature of features) Object.assign(config, await feature.shellConfig?.(context));
  config.remotes = [...(config.remotes ?? []), ...remotes];
  return checkDocument(shellConfigSchema, config, SHELL_CONFIG_FILE);
}
