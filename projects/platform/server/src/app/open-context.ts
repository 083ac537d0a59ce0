import { audit } from '../audit/public-api.ts';
import type { Feature, Plugin, ServerContext, ServerSettings } from '../core/public-api.ts';
import { openDatabase, PLATFORM_RECORD, recordOf } from '../database/public-api.ts';
import type { Schema } from '../database/public-api.ts';
import { identity } from '../identity/public-api.ts';
import { people } from '../people/public-api.ts';
import { registry } from '../registry/public-api.ts';

export const FEATURES: readonly Feature[] = [audit, people, registry, identity];

/** The migrations of the platform and of these plug-ins. */
export function schemaWith(plugins: readonly Plugin[]): Schema {
  const own = FEATURES.flatMap(({ migrations = {} }) => Object.entries(migrations));
  return {
    [PLATFORM_RECORD]: Object.fromEntries(own),
    ...Object.fromEntries(plugins.map(({ name, migrations }) => [recordOf(name), migrations])),
  };
}

/**
 * Opens and migrates the data, for the server or for a command. End with `db.destroy()`.
 * @param plugins Those whose tables the work needs.
 */
export async function openContext(
  settings: ServerSettings,
  plugins = settings.plugins,
): Promise<ServerContext> {
  return { db: await openDatabase(settings, schemaWith(plugins)), settings };
}
