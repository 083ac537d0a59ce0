import { Component, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { Store } from '@lemonmart/store-ui';
import { satisfies } from '@lemonmart/ui';
import { multiply } from '#store/contracts/pricing';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { SelectOnFocus } from '../dialogs/select-on-focus';
import { Basket } from './basket';
import type { PricedBasket } from './basket';
import { Discards } from './discards';
import { DiscountFields, discountRules, toDiscount, toEntry } from './discount-fields';
import type { DiscountEntry } from './discount-fields';
import { DoubleCheck } from './double-check';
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
            data.product.soldBy === 'weight' ? 'Weight in ' + unit() : 'Quantity'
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
        <button matButton mat-dialog-close (click)="discards.line(data.key)">Remove</button>
        <button matButton mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Apply</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class LineDialog {
  readonly data = inject<PricedBasket['lines'][number]>(MAT_DIALOG_DATA);

  readonly #basket = inject(Basket);
  readonly #doubleCheck = inject(DoubleCheck);
  protected readonly discards = inject(Discards);
  protected readonly unit = inject(Store).weightUnit;
  readonly #model = signal<{ quantity: number | null; discount: DiscountEntry }>({
    quantity: this.data.quantity,
    discount: toEntry(this.data.discount),
  });

  protected readonly form = dialogForm(
    this.#model,
    (path) => {
      satisfies(path.quantity, quantityFault);
      discountRules(path.discount, () =>
        multiply(this.data.unitPrice, this.#model().quantity ?? 0),
      );
    },
    ({ quantity, discount }) => this.#apply(quantity ?? 0, discount),
  );

  async #apply(quantity: number, discount: DiscountEntry): Promise<boolean> {
    const { key, product, labelPrice } = this.data;
    const unchanged = quantity === this.data.quantity;
    if (!unchanged && !(await this.#doubleCheck.quantity(product, quantity))) return false;
    // A scan of this product while the dialog was open has added to the line, and must stay.
    const now = this.#basket.priced().lines.find((line) => line.key === key);
    const scanned = Math.max(0, (now?.quantity ?? 0) - this.data.quantity);
    this.#basket.changeLine(key, {
      quantity: quantity + scanned,
      labelPrice: unchanged ? labelPrice : undefined,
      discount: toDiscount(discount),
    });
    return true;
  }
}
