import { HttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { form, FormField, min, required } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { DecimalInput, MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import { describeError, FieldError, Notice, submitForm, textUpTo, Toasts } from '@lemonmart/ui';
import { firstValueFrom } from 'rxjs';
import type { Till } from '#store/contracts/sales';
import { TillResult } from './till-result';

/** A till's figures. A manager closes one here that its cashier left open. */
@Component({
  selector: 'lm-till-dialog',
  imports: [
    DecimalInput,
    FieldError,
    FormField,
    MatButton,
    MatDialogModule,
    MatInputModule,
    MoneyPipe,
    Notice,
    StoreDatePipe,
    TillResult,
  ],
  templateUrl: './till-dialog.html',
  styles: `
    dl {
      display: grid;
      grid-template-columns: auto 1fr;
      gap: 0.375rem 1rem;
      margin: 0 0 1rem;
    }
    dd {
      margin: 0;
      color: var(--mat-sys-on-surface);
      text-align: end;
      overflow-wrap: anywhere;
    }
    mat-form-field {
      width: 100%;
    }
  `,
})
export class TillDialog {
  readonly #http = inject(HttpClient);
  readonly #dialog = inject(MatDialogRef);
  readonly #toasts = inject(Toasts);

  protected readonly till = inject<Till>(MAT_DIALOG_DATA);
  protected readonly failure = signal('');
  protected readonly form = form(
    signal({ countedCash: null as number | null, note: '' }),
    (path) => {
      required(path.countedCash, { message: 'Count the cash in the drawer.' });
      min(path.countedCash, 0);
      textUpTo(path.note, 200);
    },
  );

  protected async close(): Promise<void> {
    this.failure.set('');
    const url = `/api/v1/tills/${this.till.id}/closing`;
    const closed = await submitForm(this.form, {
      send: (closing) => firstValueFrom(this.#http.post(url, closing)),
      onFailure: (error) => this.failure.set(describeError(error)),
    });
    if (!closed) return;
    this.#toasts.show(`The till of ${this.till.cashierName} is closed.`);
    this.#dialog.close();
  }
}
