import type { FastifyInstance } from 'fastify';
import type { CustomFetch } from 'openid-client';
import { authConfigSchema, claimsOf, textClaim } from '#contracts/identity';
import type { Claims, OidcConfig, SignOutPage } from '#contracts/identity';
import type { ServerContext } from '../../core/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { endSignIn } from '../../people/public-api.ts';
import { issuerOf } from '../built-in/addresses.ts';
import { isGrantActive } from '../built-in/built-in-authenticator.ts';
import { builtInClientSecret } from '../built-in/client-secret.ts';
import { CachedDocument } from '../outside/caches.ts';
import { shellAuth } from '../shell-auth.ts';
import type { HeldTokens } from './held-tokens.ts';
import { OidcClient } from './oidc-client.ts';

/** What server sessions need of the built-in provider or of an outside one. */
export interface SessionProvider {
  readonly client: OidcClient;
  /** Whether the provider has ended this sign-in, where that can be told without asking it. */
  hasEnded(tokens: HeldTokens): Promise<boolean>;
  /**
   * Ends the sign-in at the provider, or gives the page that will.
   * @param tokens Undefined if the session has ended already. The provider's own may live on.
   */
  signOut(tokens: HeldTokens | undefined): Promise<SignOutPage | undefined>;
}

export async function sessionProvider(
  server: FastifyInstance,
  context: ServerContext,
): Promise<SessionProvider> {
  const { settings } = context;
  const config = authConfigSchema.parse(shellAuth(settings)) as OidcConfig;
  if (settings.auth.provider === 'built-in') return builtInProvider(server, context, config);
  const client = new OidcClient(config, settings.publicUrl, settings.client);
  // Okta signs nobody out without their ID token.
  const { idTokenHint = client.settings.longSignOut === 'post' } = settings.client;
  return {
    client,
    hasEnded: async () => false,
    signOut: (tokens) => client.signOut(tokens, idTokenHint),
  };
}

async function builtInProvider(
  server: FastifyInstance,
  context: ServerContext,
  config: OidcConfig,
): Promise<SessionProvider> {
  const { db, settings } = context;
  const discoveryUrl = `${issuerOf(settings)}/.well-known/openid-configuration`;
  const discovery = new CachedDocument(async () =>
    (await server.inject(discoveryUrl)).json<Claims>(),
  );
  const credentials = { clientSecret: await builtInClientSecret(context) };
  const transport = { discovery, fetch: inProcessFetch(server) };
  const grantOf = ({ accessToken }: HeldTokens): string =>
    textClaim(claimsOf(accessToken), 'grant') ?? '';
  return {
    client: new OidcClient(config, settings.publicUrl, credentials, transport),
    hasEnded: async (tokens) => !(await isGrantActive(context, grantOf(tokens))),
    signOut: async (tokens) => tokens && endSignInWith(db, tokens.user.id, grantOf(tokens)),
  };
}

/** The server may have no way to reach its own public address. */
function inProcessFetch(server: FastifyInstance): CustomFetch {
  return async (url, { headers, body }) => {
    const payload = (body as URLSearchParams).toString();
    const answer = await server.inject({ method: 'POST', url, headers, payload });
    return new Response(answer.body, {
      status: answer.statusCode,
      headers: { 'content-type': String(answer.headers['content-type']) },
    });
  };
}

/** Ends the provider's session that a grant came of, so the browser need not go there. */
async function endSignInWith(db: Database, personId: string, grantId: string): Promise<undefined> {
  const token = await db
    .selectFrom('signInRecords')
    .select('sessionUid')
    .where('grantId', '=', grantId)
    .where('sessionUid', 'is not', null)
    .limit(1)
    .executeTakeFirst();
  if (token?.sessionUid) await endSignIn(db, personId, token.sessionUid);
}
