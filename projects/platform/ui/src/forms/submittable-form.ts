import type { WritableSignal } from '@angular/core';
import {
  type FieldTree,
  form,
  type FormSubmitOptions,
  isFieldTree,
  type SchemaOrSchemaFn,
  submit,
  type ValidationError,
} from '@angular/forms/signals';
import { describeError } from '../errors/describe-error';
import { problemOf } from '../errors/problem';

export interface SubmitOptions<T> {
  /** Sends the form's value, and rejects when that fails. It runs only for a valid form. */
  readonly send: (value: T) => unknown;
  /** Emptied at each attempt. It gets the sentence for a failure that no field can show. */
  readonly failure: WritableSignal<string>;
  /** Gets the `current` record instead, when the API refuses with the code `conflict`. */
  readonly onConflict?: (current: unknown) => void;
}

/**
 * Angular's `form()` with a submission, for `<form [formRoot]>` or `submit()`. It puts the server's
 * errors on their fields, and moves the focus to the first field in error.
 */
export function submittableForm<T>(
  model: WritableSignal<T>,
  rules: SchemaOrSchemaFn<T>,
  { send, failure, onConflict }: SubmitOptions<NoInfer<T>>,
): FieldTree<T> {
  const onFailure = (error: unknown): void => {
    const problem = problemOf(error);
    if (onConflict && problem?.code === 'conflict') onConflict(problem['current']);
    else failure.set(describeError(error));
  };
  const submission: FormSubmitOptions<T, unknown> = {
    async action(_field, { root }) {
      failure.set('');
      try {
        await send(model());
        return undefined;
      } catch (error) {
        return showOnFields(root, error, onFailure);
      }
    },
    onInvalid(_field, { root }) {
      failure.set('');
      focusFirstError(root);
    },
  };
  return form(model, rules, { submission });
}

/** @deprecated Use {@link SubmitOptions}. */
export interface Submission<T> {
  /** Sends the form's value, and rejects when that fails. It runs only for a valid form. */
  readonly send: (value: T) => Promise<unknown>;
  /** Gets each failure that the form's fields cannot show in full. */
  readonly onFailure: (error: unknown) => void;
}

/**
 * Submits a form, and resolves to whether the value was accepted.
 * @deprecated Use {@link submittableForm}, and bind `<form [formRoot]>`.
 */
export async function submitForm<T>(
  form: FieldTree<T>,
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  { send, onFailure }: Submission<T>,
): Promise<boolean> {
  let accepted = false;
  await submit(form, async () => {
    try {
      await send((form as FieldTree<unknown>)().value() as T);
      accepted = true;
      return undefined;
    } catch (error) {
      return showOnFields(form, error, onFailure);
    }
  });
  focusFirstError(form);
  return accepted;
}

function focusFirstError(form: unknown): void {
  (form as FieldTree<unknown>)().errorSummary()[0]?.fieldTree().focusBoundControl();
}

/** The server's errors that a control on the screen can show. `onFailure` hears of any other. */
function showOnFields(
  form: unknown,
  error: unknown,
  onFailure: (error: unknown) => void,
): ValidationError.WithFieldTree[] {
  const reported = problemOf(error)?.errors ?? [];
  const shown = reported.flatMap(({ field, message }) => {
    const fieldTree = fieldAt(form, field);
    const control = fieldTree?.().formFieldBindings()[0]?.element;
    return fieldTree && control ? [{ fieldTree, message, control }] : [];
  });
  // An error on the form as a whole would block a second try until something was edited.
  if (shown.length === 0 || shown.length < reported.length) onFailure(error);
  // The form's own summary is in this order too, but has these errors only once they are returned.
  shown.sort((a, b) =>
    a.control.compareDocumentPosition(b.control) & Node.DOCUMENT_POSITION_PRECEDING ? 1 : -1,
  );
  shown[0]?.fieldTree().focusBoundControl();
  return shown.map(({ fieldTree, message }) => ({ kind: 'server', message, fieldTree }));
}

function fieldAt(form: unknown, dottedPath: string): FieldTree<unknown> | undefined {
  const field = dottedPath
    .split('.')
    .reduce((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], form);
  return isFieldTree(field) ? field : undefined;
}
