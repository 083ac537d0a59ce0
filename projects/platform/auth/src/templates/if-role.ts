import { Directive, inject, input, type InputSignal, type TemplateRef } from '@angular/core';
import { AuthService } from '../state/auth-service';
import type { RoleName } from '../state/auth-state';
import type { Requirement } from '../state/requirement';
import { renderWhen } from './render-when';

/** Shows its content to a user who holds the roles: `*lmIfRole="'admin'; else other"`. */
@Directive({ selector: '[lmIfRole]' })
export class IfRole {
  readonly lmIfRole: InputSignal<Requirement<RoleName>> = input.required();
  readonly lmIfRoleElse = input<TemplateRef<unknown> | null>(null);

  constructor() {
    const auth = inject(AuthService);
    renderWhen(() => auth.hasRole(this.lmIfRole()), this.lmIfRoleElse);
  }
}
