import type { Type } from '@angular/core';
import {
  claimsOf,
  type FirebaseConfig,
  firebaseEndpoints,
  lifetimeOf,
  readRoles,
  roleSourceOf,
  textClaim,
  userFrom,
} from '#contracts/identity';
import { RefusedError, UnavailableError } from '../auth-errors';
import { callProvider, formPost } from '../call-provider';
import type { Credentials, FormProvider, Grant } from '../identity-provider';

/** Firebase Authentication, by email and password. Its ID token is the API's access token. */
export class FirebaseProvider implements FormProvider<Credentials> {
  readonly kind = 'form';

  readonly #config: FirebaseConfig;

  constructor(config: FirebaseConfig) {
    this.#config = config;
  }

  async loadForm(): Promise<Type<unknown>> {
    return (await import('../../pages/password-form')).PasswordForm;
  }

  async signIn(credentials: Credentials): Promise<Grant> {
    const { signInToFirebase } = await import('./firebase-sign-in');
    const { token, refreshToken } = await signInToFirebase(this.#config, credentials);
    return this.#grantFrom(token, refreshToken);
  }

  // The SDK renews only a user that it has stored itself, so this is the REST call that it makes.
  async renew(grant: Grant): Promise<Grant> {
    const { status, refused, body } = await callProvider(
      firebaseEndpoints(this.#config).tokenUrl,
      formPost({ grant_type: 'refresh_token', refresh_token: grant.refreshToken }),
    );
    // A 403 is about the API key, and the sign-in is good again once that is mended.
    if (status === 403) throw new UnavailableError("Check the restrictions on Firebase's API key.");
    if (refused) throw new RefusedError('Firebase has ended this sign-in.');
    const token = textClaim(body, 'id_token');
    if (!token) throw new UnavailableError();
    return this.#grantFrom(token, textClaim(body, 'refresh_token') ?? grant.refreshToken);
  }

  async revoke(): Promise<void> {
    // Only Firebase's Admin SDK can revoke, and only all of a user's sign-ins at once.
  }

  #grantFrom(accessToken: string, refreshToken: string | undefined): Grant {
    const claims = claimsOf(accessToken);
    const id = textClaim(claims, 'sub');
    if (!id || claims['aud'] !== this.#config.projectId) {
      throw new RefusedError('The config\'s "apiKey" and "projectId" are of different projects.');
    }
    return {
      user: userFrom(id, claims),
      roles: readRoles(claims, roleSourceOf(this.#config)),
      accessToken,
      refreshToken,
      lifetimeSeconds: lifetimeOf(accessToken, undefined, true),
      renewable: true,
    };
  }
}
