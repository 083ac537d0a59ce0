import { FirebaseError, initializeApp } from '@firebase/app';
import {
  connectAuthEmulator,
  initializeAuth,
  inMemoryPersistence,
  signInWithEmailAndPassword,
} from '@firebase/auth';
import type { FirebaseConfig } from '#contracts/identity';
import { RefusedError, UnavailableError } from '../auth-errors';
import type { Credentials } from '../identity-provider';

const WRONG = 'The email or the password is wrong.';

const MESSAGES: Readonly<Record<string, string>> = {
  'auth/invalid-credential': WRONG,
  'auth/invalid-email': WRONG,
  'auth/user-not-found': WRONG,
  'auth/wrong-password': WRONG,
  'auth/user-disabled': 'This account has been disabled.',
  'auth/too-many-requests': 'Too many attempts. Wait a while and try again.',
  'auth/multi-factor-auth-required': 'This account needs a second factor, which is not supported.',
};

/** Signs in through the SDK, and takes the tokens from it: the shell keeps the only copy. */
export async function signInToFirebase(
  { apiKey, projectId, emulatorUrl }: FirebaseConfig,
  { email, password }: Credentials,
): Promise<{ token: string; refreshToken: string }> {
  // Both give back what an earlier attempt made.
  const app = initializeApp({ apiKey, projectId }, { automaticDataCollectionEnabled: false });
  const auth = initializeAuth(app, { persistence: inMemoryPersistence });
  if (emulatorUrl && !auth.emulatorConfig) {
    // The SDK's warning is a banner with inline styles.
    connectAuthEmulator(auth, emulatorUrl, { disableWarnings: true });
  }
  try {
    const { user } = await signInWithEmailAndPassword(auth, email, password);
    return { token: await user.getIdToken(), refreshToken: user.refreshToken };
  } catch (error) {
    if (!(error instanceof FirebaseError) || error.code === 'auth/network-request-failed') {
      throw new UnavailableError();
    }
    throw new RefusedError(MESSAGES[error.code] ?? `Firebase refused the sign-in: ${error.code}.`);
  } finally {
    await auth.signOut();
  }
}
