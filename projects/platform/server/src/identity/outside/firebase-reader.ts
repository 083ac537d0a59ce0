import type { Server } from 'node:net';
import { UnsecuredJWT } from 'jose';
import { firebaseEndpoints, isLoopback } from '#contracts/identity';
import type { FirebaseConfig } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';
import type { TokenReader } from './token-reader.ts';
import { jwtOptions, refusalFor, verifyWithKeySet } from './verify-jwt.ts';
import type { Verify } from './verify-jwt.ts';

export const FIREBASE_KEYS_URL =
  'https://www.googleapis.com/service_accounts/v1/jwk/securetoken@system.gserviceaccount.com';

/** Firebase Authentication, whose ID token is the one that APIs are sent. */
export function firebaseReader(config: FirebaseConfig, settings: ServerSettings): TokenReader {
  const { issuer } = firebaseEndpoints(config);
  const demands = { issuer, audience: config.projectId };
  const keysUrl = settings.verify.jwksUrl ?? FIREBASE_KEYS_URL;
  return {
    issuer,
    subjectClaim: 'sub',
    verify:
      config.emulatorUrl === undefined
        ? verifyWithKeySet(() => keysUrl, { ...demands, algorithms: ['RS256'] })
        : acceptUnsigned(demands, settings.publicUrl),
  };
}

function acceptUnsigned(demands: { issuer: string; audience: string }, publicUrl: string): Verify {
  if (!isLoopback(publicUrl)) {
    throw new Error(
      `"auth.emulatorUrl" accepts unsigned tokens, so it cannot be used at ${publicUrl}. ` +
        'Remove it, or serve on localhost.',
    );
  }
  return async (token) => {
    try {
      return UnsecuredJWT.decode(token, jwtOptions(demands)).payload;
    } catch (error) {
      throw refusalFor(error, token, { ...demands, algorithms: ['none'] });
    }
  };
}

/** Anyone can write an unsigned token, so no other machine is heard, whatever `--host` says. */
export function hearLoopbackOnly(server: Pick<Server, 'on'>): void {
  server.on('connection', (socket) => {
    if (!/^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '')) socket.destroy();
  });
}
