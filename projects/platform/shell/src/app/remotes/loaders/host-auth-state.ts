import { computed, type Signal } from '@angular/core';
import type { AuthService } from '@lemonmart/auth';
import type { HostAuthState } from '@lemonmart/ui/host';

/** A copy, so that an app cannot change what the shell and the others see. */
export function hostAuthState(auth: AuthService): Signal<HostAuthState> {
  return computed(() =>
    structuredClone({
      status: auth.status(),
      user: auth.user(),
      roles: auth.roles(),
      permissions: auth.permissions(),
    }),
  );
}
