import { Component, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { satisfies } from '@lemonmart/ui';
import { CATALOG_LIMITS } from '#store/contracts/catalog';
import type { TillProduct } from '../catalog/till-product';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { SelectOnFocus } from '../dialogs/select-on-focus';
import { DoubleCheck } from './double-check';

/** Asks what a product with an open price costs this time. */
@Component({
  selector: 'lm-price-dialog',
  imports: [DIALOG_PARTS, FIELD_PARTS, SelectOnFocus],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>{{ data.product.name }}</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        <mat-form-field>
          <mat-label>Price</mat-label>
          <input matInput lmSelectOnFocus lmDecimal="money" [formField]="form.price" />
          <mat-error [lmFieldError]="form.price" />
        </mat-form-field>
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Add</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class PriceDialog {
  readonly data = inject<{ product: TillProduct; priced: (price: number) => void }>(
    MAT_DIALOG_DATA,
  );

  readonly #doubleCheck = inject(DoubleCheck);

  protected readonly form = dialogForm(
    signal<{ price: number | null }>({ price: this.data.product.price || null }),
    (path) =>
      satisfies(path.price, (price) => {
        if (price === null || price <= 0) return 'Enter more than 0.';
        return price > CATALOG_LIMITS.amount ? 'That is too much. Check the amount.' : undefined;
      }),
    async ({ price }) => {
      const meant = await this.#doubleCheck.price(this.data.product, price ?? 0);
      if (meant) this.data.priced(price ?? 0);
      return meant;
    },
  );
}
