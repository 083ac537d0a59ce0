import type { ServerContext } from '#server/core';
import { BUILT_IN, countAdministrators, firstAdministratorRole } from '#server/people';
import type { SettingsFlags } from '../settings/public-api.ts';
import { commandLine } from '../terminal/print.ts';

/** What to do next, when nobody could sign in to add the others. */
export async function firstStartAdvice(
  context: ServerContext,
  { config, data }: SettingsFlags,
): Promise<string | undefined> {
  const { settings } = context;
  if (settings.auth.provider !== 'built-in') return undefined;
  if ((await countAdministrators(context, BUILT_IN)) > 0) return undefined;

  const role = firstAdministratorRole(settings);
  const options = {
    '--role': role ?? 'admin',
    '--config': config ?? process.env['LEMONMART_CONFIG'],
    '--data': data ?? process.env['LEMONMART_DATA'],
    '--public-url': settings.publicUrl,
  };
  const flags = Object.entries(options).flatMap(([flag, value]) => (value ? [flag, value] : []));
  const advice =
    role === undefined
      ? 'No role can manage users. Add "permissions": { "admin": ["users:read", "users:write"] } ' +
        'to the config and restart. Then make an administrator with:'
      : 'There is no administrator yet. Make one with:';
  return `${advice}\n  ${commandLine('user', 'add', 'you@example.com', ...flags)}`;
}
