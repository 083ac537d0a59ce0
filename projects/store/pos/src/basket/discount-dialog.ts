import { Component, inject, signal } from '@angular/core';
import { FormRoot } from '@angular/forms/signals';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS } from '../dialogs/dialog-parts';
import { Basket } from './basket';
import { DiscountFields, discountRules, toDiscount, toEntry } from './discount-fields';

@Component({
  selector: 'lm-discount-dialog',
  imports: [DIALOG_PARTS, DiscountFields, FormRoot],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>Discount on the sale</h2>
    <form [formRoot]="form">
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

  protected readonly form = dialogForm(
    signal(toEntry(this.basket.contents().discount)),
    (path) => discountRules(path, () => this.basket.priced().subtotal),
    (entry) => this.basket.setDiscount(toDiscount(entry)),
  );
}
