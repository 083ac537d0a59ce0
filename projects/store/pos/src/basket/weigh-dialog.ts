import { Component, computed, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { MoneyPipe } from '@lemonmart/store-ui';
import { satisfies } from '@lemonmart/ui';
import { multiply } from '#store/contracts/pricing';
import type { TillProduct } from '../catalog/till-product';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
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
          <mat-label>Weight in kg</mat-label>
          <input matInput lmDecimal="weight" [formField]="form.weight" />
          <mat-error [lmFieldError]="form.weight" />
        </mat-form-field>
        <dl class="figures">
          <div>
            <dt>At {{ data.product.price | money }} a kg</dt>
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

  protected readonly form = dialogForm(
    signal<{ weight: number | null }>({ weight: null }),
    (path) => satisfies(path.weight, quantityFault),
    ({ weight }) => this.data.weighed(weight ?? 0),
  );
  protected readonly price = computed(() =>
    multiply(this.data.product.price, this.form.weight().value() ?? 0),
  );
}
