import type { Server } from 'node:net';
import { UnsecuredJWT } from 'jose';
import { firebaseEndpoints, isLoopback } from '#contracts/identity';
import type { FirebaseConfig } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';
import type { TokenVerifier, Verify } from './token-verifier.ts';
import { jwtOptions, keySetAt, refusalFor, verifyWithKeySet } from './verify-jwt.ts';

export const FIREBASE_KEYS_URL =
  'https://www.googleapis.com/service_accounts/v1/jwk/securetoken@system.gserviceaccount.com';

/** Firebase Authentication, whose ID token is the one that APIs are sent. */
export function firebaseVerifier(config: FirebaseConfig, settings: ServerSettings): TokenVerifier {
  const { issuer } = firebaseEndpoints(config);
  const expected = { issuer, audience: config.projectId };
  const keysUrl = settings.verify.jwksUrl ?? FIREBASE_KEYS_URL;
  return {
    issuer,
    subjectClaims: ['sub'],
    verify:
      config.emulatorUrl === undefined
        ? verifyWithKeySet(keySetAt(keysUrl), { ...expected, algorithms: ['RS256'] })
        : acceptUnsigned(expected, settings.publicUrl),
  };
}

function acceptUnsigned(expected: { issuer: string; audience: string }, publicUrl: string): Verify {
  if (!isLoopback(publicUrl)) {
    throw new Error(
      `"auth.emulatorUrl" accepts unsigned tokens, so it cannot be used at ${publicUrl}. ` +
        'Remove it, or serve on localhost.',
    );
  }
  return async (token) => {
    try {
      return UnsecuredJWT.decode(token, jwtOptions(expected)).payload;
    } catch (error) {
      throw refusalFor(error, token, { ...expected, algorithms: ['none'] });
    }
  };
}

/** Anyone can write an unsigned token, so no other machine may connect, whatever `--host` says. */
export function acceptLoopbackOnly(server: Pick<Server, 'on'>): void {
  server.on('connection', (socket) => {
    if (!/^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '')) socket.destroy();
  });
}
