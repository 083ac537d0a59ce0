import { type FieldTree, isFieldTree, submit, type ValidationError } from '@angular/forms/signals';
import { problemOf } from '../errors/problem';

export interface Submission<T> {
  /** Sends the form's value, and rejects when that fails. It runs only for a valid form. */
  readonly send: (value: T) => Promise<unknown>;
  /** Gets each failure that the form's fields cannot show in full. */
  readonly onFailure: (error: unknown) => void;
}

/**
 * Submits a form once at a time, puts the server's errors on their fields, and moves the focus to
 * the first field in error. Resolves to whether the value was accepted.
 */
export async function submitForm<T>(
  form: FieldTree<T>,
  { send, onFailure }: Submission<T>,
): Promise<boolean> {
  const state = (form as FieldTree<unknown>)();
  let accepted = false;
  await submit(form, async () => {
    try {
      await send(state.value() as T);
      accepted = true;
      return undefined;
    } catch (error) {
      const reported = problemOf(error)?.errors ?? [];
      const placed = reported.flatMap(({ field, message }): ValidationError.WithFieldTree[] => {
        const fieldTree = boundField(form, field);
        return fieldTree ? [{ kind: 'server', message, fieldTree }] : [];
      });
      // An error on the form as a whole would block a second try until something was edited.
      if (placed.length === 0 || placed.length < reported.length) onFailure(error);
      return placed;
    }
  });
  state.errorSummary()[0]?.fieldTree().focusBoundControl();
  return accepted;
}

/** The field at a dotted path, provided that a control on the screen is bound to it. */
function boundField(form: unknown, path: string): FieldTree<unknown> | undefined {
  const field = path
    .split('.')
    .reduce((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], form);
  return isFieldTree(field) && field().formFieldBindings().length > 0 ? field : undefined;
}
