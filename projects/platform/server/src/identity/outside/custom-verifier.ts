import { createPublicKey } from 'node:crypto';
import type { KeyObject } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { claimAt } from '#contracts/identity';
import type { CustomConfig } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';
import { askAboutUser } from './ask-provider.ts';
import { cachePerToken, USERINFO_SECONDS } from './caches.ts';
import type { TokenVerifier, Verify } from './token-verifier.ts';
import {
  keySetAt,
  PUBLIC_KEY_ALGORITHMS,
  SECRET_ALGORITHMS,
  verifyWithKey,
  verifyWithKeySet,
} from './verify-jwt.ts';

/** A team's own server, which signs JWTs with a key that the config gives. */
export function customVerifier(config: CustomConfig, settings: ServerSettings): TokenVerifier {
  const { userUrl, fields } = config;
  return {
    issuer: config.issuer ?? 'custom',
    subjectClaims: [fields.userId],
    verify: verifyFor(config, settings.verify),
    userinfo:
      userUrl === undefined
        ? undefined
        : cachePerToken(USERINFO_SECONDS, async (token) => {
            const answer = await askAboutUser(new URL(userUrl, settings.publicUrl).href, token);
            return fields.user === undefined ? answer : claimAt(answer, fields.user);
          }),
  };
}

/** The kind of key decides the algorithms, so a public key can never pass for a secret. */
function verifyFor(
  { issuer, audience }: CustomConfig,
  { secret, publicKeyFile, jwksUrl }: ServerSettings['verify'],
): Verify {
  if (secret !== undefined) {
    return verifyWithKey(Buffer.from(secret), { issuer, audience, algorithms: SECRET_ALGORITHMS });
  }
  const expected = { issuer, audience, algorithms: PUBLIC_KEY_ALGORITHMS };
  if (publicKeyFile !== undefined) return verifyWithKey(readPublicKey(publicKeyFile), expected);
  if (jwksUrl !== undefined) return verifyWithKeySet(keySetAt(jwksUrl), expected);
  throw new Error('A custom server needs "verify.secret", "publicKeyFile" or "jwksUrl".');
}

function readPublicKey(file: string): KeyObject {
  try {
    return createPublicKey(readFileSync(file));
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    const fault = syscall ? `cannot be read (${code ?? ''})` : 'is not a PEM key or certificate';
    throw new Error(`"verify.publicKeyFile" names ${file}, which ${fault}.`, { cause: error });
  }
}
