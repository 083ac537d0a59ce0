import { computed, Directive, ElementRef, inject, input, type InputSignal } from '@angular/core';
import { AuthService } from '../state/auth-service';
import type { PermissionName } from '../state/auth-state';
import type { Requirement } from '../state/requirement';

/**
 * Disables a button or a link for a user who lacks the permissions. It stays in the tab order, and
 * its own `disabled` binding is left alone. For form fields, bind `disabled` to the `can` pipe.
 */
@Directive({
  selector: 'button[lmEnableIfCan], a[lmEnableIfCan]',
  host: {
    '[attr.aria-disabled]': 'refused() || null',
    '[style.opacity]': 'refused() ? 0.38 : null',
    '[style.cursor]': 'refused() ? "not-allowed" : null',
  },
})
export class EnableIfCan {
  readonly lmEnableIfCan: InputSignal<Requirement<PermissionName>> = input.required();

  readonly #auth = inject(AuthService);
  protected readonly refused = computed(() => !this.#auth.can(this.lmEnableIfCan()));

  constructor() {
    // Capturing runs before the element's own handlers. Enter and Space arrive as clicks too.
    inject<ElementRef<HTMLElement>>(ElementRef).nativeElement.addEventListener(
      'click',
      (event) => {
        if (!this.refused()) return;
        event.preventDefault();
        event.stopImmediatePropagation();
      },
      { capture: true },
    );
  }
}
