import type { TestContext } from 'node:test';
import type { OidcConfig } from '#contracts/identity';
import type { ServerConfigInput } from '../../../core/public-api.ts';
import { serverFor, startTestProvider } from '../../../testing/public-api.ts';
import type { TestServerOptions } from '../../../testing/test-server.ts';

/** A server whose config names a stand-in OIDC provider. Both end with the test. */
export async function withProvider(
  t: TestContext,
  auth: Partial<OidcConfig> = {},
  verify: ServerConfigInput['verify'] = {},
  options: TestServerOptions = {},
) {
  const provider = await startTestProvider();
  t.after(() => provider.close());
  const usual = { issuer: provider.url, clientId: 'shell', audience: 'api' };
  const config = { auth: { provider: 'oidc', ...usual, ...auth }, verify } as const;
  const server = await serverFor({ config, ...options }, t);
  return {
    provider,
    server,
    as: async (claims: Record<string, unknown> = {}) =>
      server.withToken(await provider.sign(claims)),
    status: async (token: string | Promise<string>) =>
      (await server.withToken(await token).get('/me')).status,
  };
}
