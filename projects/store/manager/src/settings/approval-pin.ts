import { Component, inject, signal } from '@angular/core';
import { FormField, FormRoot, validate } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatError, MatFormField, MatHint, MatInput, MatLabel } from '@angular/material/input';
import {
  describeError,
  FieldError,
  injectApi,
  Loaded,
  Notice,
  PageHeader,
  satisfies,
  submittableForm,
  Toasts,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';

/** Where a manager sets the PIN with which they approve things at a cashier's till. */
@Component({
  selector: 'lm-approval-pin',
  imports: [
    FieldError,
    FormField,
    FormRoot,
    Loaded,
    MatButton,
    MatError,
    MatFormField,
    MatHint,
    MatInput,
    MatLabel,
    Notice,
    PageHeader,
  ],
  template: `
    <lm-page-header
      heading="Approval PIN"
      summary="With it you approve a discount or a refund at a cashier's till."
    />
    <form *lmLoaded="state; let state" [formRoot]="form">
      <p>{{ state.isSet ? 'You have a PIN. A new one replaces it.' : 'You have no PIN yet.' }}</p>
      <mat-form-field>
        <mat-label>New PIN</mat-label>
        <input
          matInput
          type="password"
          inputmode="numeric"
          autocomplete="one-time-code"
          [formField]="form.pin"
        />
        <mat-hint>6 to 12 digits</mat-hint>
        <mat-error [lmFieldError]="form.pin" />
      </mat-form-field>
      <mat-form-field>
        <mat-label>The same again</mat-label>
        <input
          matInput
          type="password"
          inputmode="numeric"
          autocomplete="one-time-code"
          [formField]="form.again"
        />
        <mat-error [lmFieldError]="form.again" />
      </mat-form-field>
      @if (failure()) {
        <lm-notice kind="error">{{ failure() }}</lm-notice>
      }
      <button matButton="filled" type="submit">Save PIN</button>
      @if (state.isSet) {
        <button matButton type="button" (click)="remove()">Remove PIN</button>
      }
    </form>
  `,
  styles: 'form { max-width: 24rem; } mat-form-field { display: block; margin-block-end: 0.5rem; }',
})
export class ApprovalPin {
  readonly #api = injectApi<StoreApi>();
  readonly #toasts = inject(Toasts);

  protected readonly state = this.#api.resource('/approval-pin');
  protected readonly failure = signal('');
  protected readonly form = submittableForm(
    signal({ pin: '', again: '' }),
    (path) => {
      satisfies(path.pin, (pin) => (/^\d{6,12}$/.test(pin) ? undefined : 'Use 6 to 12 digits.'));
      validate(path.again, ({ value, valueOf }) =>
        value() === valueOf(path.pin) ? undefined : { kind: 'same', message: 'The two differ.' },
      );
    },
    { send: ({ pin }) => this.#save(pin), failure: this.failure },
  );

  protected async remove(): Promise<void> {
    try {
      this.state.set(await this.#api.delete('/approval-pin'));
      this.#toasts.show('Your PIN is removed.');
    } catch (error) {
      this.failure.set(describeError(error));
    }
  }

  async #save(pin: string): Promise<void> {
    this.state.set(await this.#api.put('/approval-pin', { body: { pin } }));
    this.form().reset({ pin: '', again: '' });
    this.#toasts.show('Your PIN is saved.');
  }
}
