import type { NgValidationError, ValidationError } from '@angular/forms/signals';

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
