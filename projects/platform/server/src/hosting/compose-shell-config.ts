import { checkDocument } from '#contracts/documents';
import { ROLE_PERMISSIONS } from '#store/contracts/roles';
import { SHELL_CONFIG_FILE, shellConfigSchema } from '#contracts/shell-config';
import type { ShellConfig } from '#contracts/shell-config';
import type { ServerContext, ShellConfigPart, Subject } from '../core/public-api.ts';

/** `/shell.config.json`: the server's settings, with what each subject adds. */
export async function composeShellConfig(
  context: ServerContext,
  subjects: readonly Subject[],
): Promise<ShellConfig> {
  const { apiUrls, remotes, ...shell } = context.settings.shell;
  const config: ShellConfigPart = {
    ...shell,
    apiUrls: ['/api/v1', ...apiUrls],
    permissions: Object.fromEntries(
      Object.entries(ROLE_PERMISSIONS).map(([role, granted]) => [role, [...new Set(granted)]]),
    ),
  };
  for (const subject of subjects) Object.assign(config, await subject.shellConfig?.(context));
  config.remotes = [...(config.remotes ?? []), ...remotes];
  return checkDocument(shellConfigSchema, config, SHELL_CONFIG_FILE);
}
