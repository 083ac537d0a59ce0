import { inject, NgZone } from '@angular/core';
import type { AuthBackend, AuthState } from '@lemonmart/auth';
import { Observable } from 'rxjs';
import { HOST } from './host';
import { shellUrlOf } from './host-location-strategy';

/** Puts the shell's one sign-in behind the app's own `AuthService`. */
export function hostAuthBackend(): AuthBackend {
  const { auth, basePath } = inject(HOST);
  const zone = inject(NgZone);
  return {
    state: new Observable<AuthState>((subscriber) => {
      subscriber.next(auth.state());
      return auth.onChange((state) => zone.run(() => subscriber.next(state)));
    }),
    signIn: ({ returnUrl }) =>
      zone.runOutsideAngular(() =>
        auth.signIn({ returnUrl: returnUrl && shellUrlOf(basePath, returnUrl) }),
      ),
    signOut: () => zone.runOutsideAngular(() => auth.signOut()),
    accessToken: () => zone.runOutsideAngular(() => auth.accessToken()),
  };
}
