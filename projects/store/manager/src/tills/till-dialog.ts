import { Component, computed, inject, signal } from '@angular/core';
import { FormField, FormRoot, min, required } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { DecimalInput, MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import { PartPaidNotice } from '@lemonmart/store-ui/dialogs';
import { FieldError, injectApi, Notice, submittableForm, textUpTo, Toasts } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import type { Till, TillClosing } from '#store/contracts/sales';
import { TillResult } from './till-result';

/** A till's figures. A manager closes one here that its cashier left open. */
@Component({
  selector: 'lm-till-dialog',
  imports: [
    DecimalInput,
    FieldError,
    FormField,
    FormRoot,
    MatButton,
    MatDialogModule,
    MatInputModule,
    MoneyPipe,
    Notice,
    PartPaidNotice,
    StoreDatePipe,
    TillResult,
  ],
  templateUrl: './till-dialog.html',
  styles: `
    mat-dialog-content {
      outline-offset: -3px;
    }
    lm-notice {
      margin: 0.5rem 1.5rem 0;
    }
    dt {
      overflow-wrap: anywhere;
    }
    dl {
      display: grid;
      grid-template-columns: minmax(0, auto) minmax(8rem, 1fr);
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
  readonly #api = injectApi<StoreApi>();
  readonly #dialog = inject(MatDialogRef);
  readonly #toasts = inject(Toasts);

  protected readonly till = inject<Till>(MAT_DIALOG_DATA);
  /** The list may be old, and an open till's figures move. */
  readonly #open = this.#api.resource('/tills', () =>
    this.till.closedAt
      ? undefined
      : { query: { status: 'open' as const, cashierId: this.till.cashierId } },
  );
  protected readonly latest = computed(
    () =>
      (this.#open.hasValue() && this.#open.value().items.find(({ id }) => id === this.till.id)) ||
      this.till,
  );
  protected readonly movements = this.#api.resource('/tills/{id}/cash-movements', () =>
    this.till.cashIn || this.till.cashOut ? { path: { id: this.till.id } } : undefined,
  );
  protected readonly failure = signal('');
  protected readonly form = submittableForm(
    signal({ countedCash: null as number | null, note: '' }),
    (path) => {
      required(path.countedCash, { message: 'Count the cash in the drawer.' });
      min(path.countedCash, 0);
      textUpTo(path.note, 200);
    },
    {
      failure: this.failure,
      send: ({ countedCash, note }) => this.#close({ countedCash: countedCash ?? 0, note }),
    },
  );

  async #close(body: TillClosing): Promise<void> {
    await this.#api.post('/tills/{id}/closing', { path: { id: this.till.id }, body });
    this.#toasts.show(`The till of ${this.till.cashierName} is closed.`);
    this.#dialog.close();
  }
}
