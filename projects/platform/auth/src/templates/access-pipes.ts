import { inject, Pipe, type PipeTransform } from '@angular/core';
import { AuthService } from '../state/auth-service';
import type { PermissionName, RoleName } from '../state/auth-state';
import type { Requirement } from '../state/requirement';

// Both are impure because their answer changes with the user while their input stays the same.

/** `[disabled]="!('users:write' | can)"` */
@Pipe({ name: 'can', pure: false })
export class CanPipe implements PipeTransform {
  readonly #auth = inject(AuthService);

  transform(required: Requirement<PermissionName>): boolean {
    return this.#auth.can(required);
  }
}

/** `@if ('admin' | hasRole) { … }` */
@Pipe({ name: 'hasRole', pure: false })
export class HasRolePipe implements PipeTransform {
  readonly #auth = inject(AuthService);

  transform(required: Requirement<RoleName>): boolean {
    return this.#auth.hasRole(required);
  }
}
