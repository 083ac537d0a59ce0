import { inject, Service } from '@angular/core';
import type { AuthBackend, AuthState, SignInOptions } from '@lemonmart/auth';
import { map, type Observable } from 'rxjs';
import { permissionsFor } from '#contracts/access';
import { AUTH_SETTINGS } from './auth-settings';
import { SignInFlow } from './flows/sign-in-flow';
import { SignOutFlow } from './flows/sign-out-flow';
import { CurrentSession } from './session/current-session';
import { Renewal } from './session/renewal';

/** What stands behind every remote's `AuthService`. */
@Service()
export class ShellAuthBackend implements AuthBackend {
  readonly #permissions = inject(AUTH_SETTINGS).permissions;
  readonly #signIn = inject(SignInFlow);
  readonly #signOut = inject(SignOutFlow);
  readonly #renewal = inject(Renewal);

  readonly state: Observable<AuthState> = inject(CurrentSession).changes.pipe(
    map(({ status, session }) => {
      const { user = null, roles = [] } = (status === 'restoring' ? null : session) ?? {};
      return { status, user, roles, permissions: permissionsFor(roles, this.#permissions) };
    }),
  );

  signIn({ returnUrl }: SignInOptions): Promise<void> {
    return this.#signIn.start(returnUrl);
  }

  signOut(): Promise<void> {
    return this.#signOut.signOut();
  }

  accessToken(): Promise<string | null> {
    return this.#renewal.token();
  }
}
