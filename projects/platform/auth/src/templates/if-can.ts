import { Directive, inject, input, type InputSignal, type TemplateRef } from '@angular/core';
import { AuthService } from '../state/auth-service';
import type { PermissionName } from '../state/auth-state';
import type { Requirement } from '../state/requirement';
import { renderWhen } from './render-when';

/** Shows its content to a user who holds the permissions: `*lmIfCan="'users:write'; else other"`. */
@Directive({ selector: '[lmIfCan]' })
export class IfCan {
  readonly lmIfCan: InputSignal<Requirement<PermissionName>> = input.required();
  readonly lmIfCanElse = input<TemplateRef<unknown> | null>(null);

  constructor() {
    const auth = inject(AuthService);
    renderWhen(() => auth.can(this.lmIfCan()), this.lmIfCanElse);
  }
}
