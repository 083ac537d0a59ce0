import { inject, InjectionToken, Injector, Service } from '@angular/core';
import type { AuthBackend, AuthState, SignInOptions, StepUpDemand } from '@lemonmart/auth';
import { map, type Observable } from 'rxjs';
import { permissionsFor } from '#contracts/access';
import { DraftStorage } from '../drafts/draft-storage';
import { AUTH_SETTINGS } from './auth-settings';
import { SignInFlow } from './flows/sign-in-flow';
import { SignOutFlow } from './flows/sign-out-flow';
import { RequestAuthorizer } from './http/request-authorizer';
import { CurrentSession } from './session/current-session';
import { loadStepUp } from './step-up/load-step-up';

/** Asked before a sign-out that the user chose, and before no other. `false` calls it off. */
export const CONFIRM_SIGN_OUT = new InjectionToken<() => Promise<boolean>>('CONFIRM_SIGN_OUT');

/** What stands behind every remote's `AuthService`. */
@Service()
export class ShellAuthBackend implements AuthBackend {
  readonly #permissions = inject(AUTH_SETTINGS).permissions;
  readonly #signIn = inject(SignInFlow);
  readonly #signOut = inject(SignOutFlow);
  readonly #confirmSignOut = inject(CONFIRM_SIGN_OUT, { optional: true });
  readonly #authorizer = inject(RequestAuthorizer);
  readonly #injector = inject(Injector);

  readonly draftStorage: Storage = inject(DraftStorage);
  readonly state: Observable<AuthState> = inject(CurrentSession).changes.pipe(
    map(({ status, session }) => {
      const { user = null, roles = [] } = (status === 'restoring' ? null : session) ?? {};
      return { status, user, roles, permissions: permissionsFor(roles, this.#permissions) };
    }),
  );

  signIn({ returnUrl }: SignInOptions): Promise<void> {
    return this.#signIn.start(returnUrl);
  }

  async stepUp(demand: StepUpDemand): Promise<void> {
    await (await loadStepUp(this.#injector)).ensure(demand);
  }

  async signOut(): Promise<void> {
    if (this.#confirmSignOut && !(await this.#confirmSignOut())) return;
    return this.#signOut.signOut();
  }

  accessToken(): Promise<string | null> {
    return this.#authorizer.accessToken();
  }
}
