import type { TestContext } from 'node:test';
import type { OidcConfig } from '#contracts/identity';
import type { ServerConfigInput } from '../../../core/public-api.ts';
import { startTestProvider } from '../../../testing/test-provider.ts';
import { startTestServer } from '../../../testing/test-server.ts';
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
  const usual = {
    provider: 'oidc',
    issuer: provider.url,
    clientId: 'shell',
    audience: 'api',
  } as const;
  const server = await startTestServer({
    config: { auth: { ...usual, ...auth }, verify },
    ...options,
  });
  t.after(() => server.close());
  return {
    provider,
    server,
    as: async (claims: Record<string, unknown> = {}) =>
      server.withToken(await provider.sign(claims)),
    status: async (token: string | Promise<string>) =>
      (await server.withToken(await token).get('/me')).status,
  };
}
