import { Component, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { satisfies } from '@lemonmart/ui';
import { multiply } from '#store/contracts/pricing';
import type { Discount } from '#store/contracts/pricing';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { SelectOnFocus } from '../dialogs/select-on-focus';
import { Basket } from './basket';
import type { BasketLine } from './basket-contents';
import { DiscountFields, discountRules, toDiscount, toEntry } from './discount-fields';
import type { DiscountEntry } from './discount-fields';
import { quantityFault } from './quantity-fault';

@Component({
  selector: 'lm-line-dialog',
  imports: [DIALOG_PARTS, FIELD_PARTS, DiscountFields, SelectOnFocus],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>{{ data.product.name }}</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        <mat-form-field>
          <mat-label>{{
            data.product.soldBy === 'weight' ? 'Weight in kg' : 'Quantity'
          }}</mat-label>
          <input
            matInput
            lmSelectOnFocus
            [lmDecimal]="data.product.soldBy"
            [formField]="form.quantity"
          />
          <mat-error [lmFieldError]="form.quantity" />
        </mat-form-field>
        <lm-discount-fields [entry]="form.discount" />
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton mat-dialog-close (click)="basket.removeLine(data.key)">Remove</button>
        <button matButton mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Apply</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class LineDialog {
  readonly data = inject<BasketLine>(MAT_DIALOG_DATA);

  protected readonly basket = inject(Basket);
  readonly #model = signal<{ quantity: number | null; discount: DiscountEntry }>({
    quantity: this.data.quantity,
    discount: toEntry(this.data.discount),
  });

  protected readonly form = dialogForm(
    this.#model,
    (path) => {
      satisfies(path.quantity, quantityFault);
      discountRules(path.discount, {
        base: () => multiply(this.data.product.price, this.#model().quantity ?? 0),
        needsManager: (discount) => this.#needsManager(discount),
      });
    },
    ({ quantity, discount }) => {
      // A scan of this product while the dialog was open has added to the line, and must stay.
      const now = this.basket.contents().lines.find(({ key }) => key === this.data.key);
      const scanned = Math.max(0, (now?.quantity ?? 0) - this.data.quantity);
      this.basket.changeLine(this.data.key, {
        quantity: (quantity ?? 0) + scanned,
        discount: toDiscount(discount),
      });
    },
  );

  #needsManager(discount: Discount): boolean {
    const contents = this.basket.contents();
    const quantity = Math.max(0, this.#model().quantity ?? 0);
    const lines = contents.lines.map((line) =>
      line.key === this.data.key ? { ...line, quantity, discount } : line,
    );
    return this.basket.needsManager({ ...contents, lines });
  }
}
