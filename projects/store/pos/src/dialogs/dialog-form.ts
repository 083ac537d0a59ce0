import { inject, signal } from '@angular/core';
import type { WritableSignal } from '@angular/core';
import type { FieldTree, SchemaFn } from '@angular/forms/signals';
import { MatDialogRef } from '@angular/material/dialog';
import { submittableForm } from '@lemonmart/ui';

/**
 * A form that closes its dialog once `act` has succeeded. It stays open when `act` gives false.
 * @param failure Gets why an attempt failed, when no field can say.
 */
export function dialogForm<T>(
  model: WritableSignal<T>,
  rules: SchemaFn<T>,
  act: (value: T) => unknown,
  failure = signal(''),
): FieldTree<T> {
  const dialog = inject(MatDialogRef);
  const send = async (value: T): Promise<void> => {
    if ((await act(value)) !== false) dialog.close(true);
  };
  return submittableForm(model, rules, { send, failure });
}
