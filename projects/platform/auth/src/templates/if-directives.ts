import {
  computed,
  Directive,
  effect,
  inject,
  input,
  type InputSignal,
  TemplateRef,
  untracked,
  ViewContainerRef,
} from '@angular/core';
import { AuthService } from '../state/auth-service';
import type { PermissionName, RoleName } from '../state/auth-state';
import type { Requirement } from '../state/requirement';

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

/** Shows the calling directive's template while a condition holds, and else the other one. */
function renderWhen(condition: () => boolean, otherwise: () => TemplateRef<unknown> | null): void {
  const own = inject<TemplateRef<unknown>>(TemplateRef);
  const container = inject(ViewContainerRef);
  // Through a computed, so that a change of roles with the same outcome keeps the view's state.
  const shown = computed(() => (condition() ? own : otherwise()));

  effect(() => {
    const template = shown();
    untracked(() => {
      container.clear();
      if (template) container.createEmbeddedView(template);
    });
  });
}
