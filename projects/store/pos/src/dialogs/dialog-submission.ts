import { inject, signal } from '@angular/core';
import type { Signal } from '@angular/core';
import type { FieldTree } from '@angular/forms/signals';
import { MatDialogRef } from '@angular/material/dialog';
import { describeError, submitForm } from '@lemonmart/ui';

export interface DialogSubmission {
  /** Why the last attempt failed, when no field can say. */
  readonly failure: Signal<string>;
  submit(event: Event): Promise<void>;
}

/** Acts on a dialog's form when it is valid, and then closes the dialog. */
export function dialogSubmission<T>(
  form: FieldTree<T>,
  act: (value: T) => Promise<void> | void,
): DialogSubmission {
  const dialog = inject(MatDialogRef);
  const failure = signal('');
  return {
    failure,
    async submit(event) {
      event.preventDefault();
      failure.set('');
      const done = await submitForm(form, {
        send: async (value) => act(value),
        onFailure: (error) => failure.set(describeError(error)),
      });
      if (done) dialog.close(true);
    },
  };
}
