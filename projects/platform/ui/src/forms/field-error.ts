import { computed, Directive, input } from '@angular/core';
import type { ReadonlyFieldState } from '@angular/forms/signals';
import { fieldMessage } from './field-message';

/**
 * Fills an element with a touched field's first error, the server's included.
 *
 * ```html
 * <mat-error [lmFieldError]="form.name" />
 * ```
 */
@Directive({
  selector: '[lmFieldError]',
  host: { '[textContent]': 'message()' },
})
export class FieldError {
  readonly lmFieldError =
    input.required<() => Pick<ReadonlyFieldState<unknown>, 'errors' | 'touched'>>();

  protected readonly message = computed(() => {
    const field = this.lmFieldError()();
    const errors = field.touched() ? field.errors() : [];
    // Text that cannot be read leaves the value empty, but "required" would then mislead.
    const error = errors.find(({ kind }) => kind === 'parse') ?? errors[0];
    return error ? fieldMessage(error) : '';
  });
}
