import { randomSecret } from '../../core/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { keptSecret } from '../../people/public-api.ts';

/**
 * The shell's client has a secret while the server holds the tokens. As a public client, it would
 * let a script in the page run a code flow of its own, and so get tokens after all.
 */
export async function builtInClientSecret(context: ServerContext): Promise<string | undefined> {
  if (context.settings.auth.storage !== 'server') return undefined;
  return keptSecret(context, 'client-secret', randomSecret);
}
