import { Component, inject, signal } from '@angular/core';
import { form } from '@angular/forms/signals';
import { DIALOG_PARTS } from '../dialogs/dialog-parts';
import { dialogSubmission } from '../dialogs/dialog-submission';
import { Basket } from './basket';
import { DiscountFields, discountRules, toDiscount, toEntry } from './discount-fields';

@Component({
  selector: 'lm-discount-dialog',
  imports: [DIALOG_PARTS, DiscountFields],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>Discount on the sale</h2>
    <form novalidate (submit)="submission.submit($event)">
      <mat-dialog-content><lm-discount-fields [entry]="form" /></mat-dialog-content>
      <mat-dialog-actions align="end">
        @if (basket.contents().discount) {
          <button matButton mat-dialog-close (click)="basket.setDiscount(undefined)">
            Remove discount
          </button>
        }
        <button matButton mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Apply</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class DiscountDialog {
  protected readonly basket = inject(Basket);

  protected readonly form = form(signal(toEntry(this.basket.contents().discount)), (path) =>
    discountRules(path, {
      base: () => this.basket.priced().subtotal,
      needsManager: (discount) => this.basket.needsManager({ ...this.basket.contents(), discount }),
    }),
  );

  protected readonly submission = dialogSubmission(this.form, (entry) =>
    this.basket.setDiscount(toDiscount(entry)),
  );
}
