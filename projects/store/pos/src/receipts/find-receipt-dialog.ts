import { Component, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { satisfies } from '@lemonmart/ui';
import type { Sale } from '#store/contracts/sales';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { TillApi } from '../till/till-api';

/** Finds the receipt that a customer has brought back. */
@Component({
  selector: 'lm-find-receipt-dialog',
  imports: [DIALOG_PARTS, FIELD_PARTS],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>Refund</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        <p>Enter the eight characters after "Ref." on the customer's receipt.</p>
        <mat-form-field>
          <mat-label>Reference</mat-label>
          <input
            matInput
            data-no-scans
            autocomplete="off"
            spellcheck="false"
            [formField]="form.reference"
          />
          <mat-error [lmFieldError]="form.reference" />
        </mat-form-field>
      </mat-dialog-content>
      @if (failure()) {
        <p class="fault" role="alert">{{ failure() }}</p>
      }
      <mat-dialog-actions align="end">
        <button matButton mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Find receipt</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class FindReceiptDialog {
  readonly data = inject<{ found: (sale: Sale) => void }>(MAT_DIALOG_DATA);

  readonly #api = inject(TillApi);

  protected readonly failure = signal('');
  protected readonly form = dialogForm(
    signal({ reference: '' }),
    (path) =>
      satisfies(path.reference, (text) =>
        /^[\da-f]{8}$/i.test(text.trim())
          ? undefined
          : 'Enter eight digits or letters from A to F.',
      ),
    async ({ reference }) => {
      const path = { reference: reference.trim() };
      const sale = await this.#api.get('/presented-receipts/{reference}', { path });
      const refundable = sale.lines.some((line) => line.refundedQuantity < line.quantity);
      if (refundable) this.data.found(sale);
      else this.failure.set(`Receipt ${sale.number} has been refunded in full.`);
      return refundable;
    },
    this.failure,
  );
}
