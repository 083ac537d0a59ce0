import { computed, Directive, input } from '@angular/core';
import type {
  NgValidationError,
  ReadonlyFieldState,
  ValidationError,
} from '@angular/forms/signals';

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

/** An error's own message, or else the standard one for its kind. */
export function fieldMessage(error: ValidationError): string {
  if (error.message) return error.message;
  const known = error as NgValidationError;
  switch (known.kind) {
    case 'required':
      return 'This is required.';
    case 'email':
      return 'Enter an email address, such as name@example.com.';
    case 'min':
      return `Enter ${known.min} or more.`;
    case 'max':
      return `Enter ${known.max} or less.`;
    case 'minLength':
      return `Use at least ${known.minLength} characters.`;
    case 'maxLength':
      return `Use at most ${known.maxLength} characters.`;
    case 'minDate':
      return `Enter ${known.minDate.toLocaleDateString()} or later.`;
    case 'maxDate':
      return `Enter ${known.maxDate.toLocaleDateString()} or earlier.`;
    case 'parse':
      return 'This is incomplete or cannot be read.';
    default:
      return 'This is not valid.';
  }
}
