import { inject, signal } from '@angular/core';
import type { WritableSignal } from '@angular/core';
import type { FieldTree, SchemaFn } from '@angular/forms/signals';
import { MatDialogRef } from '@angular/material/dialog';
import { submittableForm } from '@lemonmart/ui';

/**
 * A form that closes its dialog once `act` has succeeded.
 * @param failure Gets why an attempt failed, when no field can say.
 */
export function dialogForm<T>(
  model: WritableSignal<T>,
  rules: SchemaFn<T>,
  act: (value: T) => Promise<void> | void,
  failure = signal(''),
): FieldTree<T> {
  const dialog = inject(MatDialogRef);
  const send = async (value: T): Promise<void> => {
    await act(value);
    dialog.close(true);
  };
  return submittableForm(model, rules, { send, failure });
}
