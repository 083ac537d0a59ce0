import type { Type } from '@angular/core';
import type { FormProvider, Grant } from '../identity-provider';
import { RolePicker } from './role-picker';

/** Signs in with any roles and no server, for work on screens. */
export class InMemoryProvider implements FormProvider<readonly string[]> {
  readonly kind = 'form';

  async loadForm(): Promise<Type<unknown>> {
    return RolePicker;
  }

  async signIn(roles: readonly string[]): Promise<Grant> {
    return {
      user: { id: 'pretend-user', name: 'Pretend User' },
      roles,
      // Not a JWT, so that no API can mistake it for one.
      accessToken: `pretend-${crypto.randomUUID()}`,
      lifetimeSeconds: 60 * 60,
      renewable: true,
    };
  }

  renew(grant: Grant): Promise<Grant> {
    return this.signIn(grant.roles);
  }

  async revoke(): Promise<void> {
    // There is no server to tell.
  }
}
