import { Component, computed, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { MoneyPipe, Store } from '@lemonmart/store-ui';
import { satisfies } from '@lemonmart/ui';
import { multiply } from '#store/contracts/pricing';
import type { TillProduct } from '../catalog/till-product';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { DoubleCheck } from './double-check';
import { quantityFault } from './quantity-fault';

@Component({
  selector: 'lm-weigh-dialog',
  imports: [DIALOG_PARTS, FIELD_PARTS, MoneyPipe],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>Weigh {{ data.product.name }}</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        <mat-form-field>
          <mat-label>Weight in {{ unit() }}</mat-label>
          <input matInput lmDecimal="weight" [formField]="form.weight" />
          <mat-error [lmFieldError]="form.weight" />
        </mat-form-field>
        <dl class="figures">
          <div>
            <dt>At {{ data.product.price | money }} a {{ unit() }}</dt>
            <dd class="large">{{ price() | money }}</dd>
          </div>
        </dl>
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Add</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class WeighDialog {
  readonly data = inject<{ product: TillProduct; weighed: (weight: number) => void }>(
    MAT_DIALOG_DATA,
  );

  readonly #doubleCheck = inject(DoubleCheck);
  protected readonly unit = inject(Store).weightUnit;
  protected readonly form = dialogForm(
    signal<{ weight: number | null }>({ weight: null }),
    (path) => satisfies(path.weight, quantityFault),
    async ({ weight }) => {
      const meant = await this.#doubleCheck.quantity(this.data.product, weight ?? 0);
      if (meant) this.data.weighed(weight ?? 0);
      return meant;
    },
  );
  protected readonly price = computed(() =>
    multiply(this.data.product.price, this.form.weight().value() ?? 0),
  );
}
