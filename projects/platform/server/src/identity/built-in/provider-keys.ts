import { randomBytes } from 'node:crypto';
import { calculateJwkThumbprint, exportJWK, generateKeyPair } from 'jose';
import type { JWK } from 'jose';
import { keptSecret } from '../../people/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';

export const ALGORITHM = 'ES256';

/** In each list the first key signs, and all of them verify. */
export interface ProviderKeys {
  /** Private keys. */
  readonly signing: [JWK, ...JWK[]];
  readonly cookies: [string, ...string[]];
}

/** Made at the first start, and kept encrypted in the database. */
export function providerKeys(context: ServerContext): Promise<ProviderKeys> {
  return keptSecret<ProviderKeys>(context, 'provider-keys', async () => {
    const { privateKey } = await generateKeyPair(ALGORITHM, { extractable: true });
    const key = await exportJWK(privateKey);
    return {
      signing: [{ ...key, kid: await calculateJwkThumbprint(key), alg: ALGORITHM, use: 'sig' }],
      cookies: [randomBytes(32).toString('base64url')],
    };
  });
}
