import { Component, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { Store } from '@lemonmart/store-ui';
import { requiredText, satisfies, textUpTo, Toasts } from '@lemonmart/ui';
import type { CashMovementInput, Till } from '#store/contracts/sales';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { cashFault } from './cash-fault';
import { Drawer } from './drawer';
import { ShiftMovements } from './shift-movements';

interface Entry extends Pick<CashMovementInput, 'direction' | 'reason'> {
  amount: number | null;
}

@Component({
  selector: 'lm-cash-movement-dialog',
  imports: [DIALOG_PARTS, FIELD_PARTS, ShiftMovements],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>Cash in or out</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        <mat-form-field>
          <mat-label>Direction</mat-label>
          <select matNativeControl [formField]="form.direction">
            <option value="out">Take out of the drawer</option>
            <option value="in">Put into the drawer</option>
          </select>
        </mat-form-field>
        <mat-form-field>
          <mat-label>Amount</mat-label>
          <input matInput cdkFocusInitial lmDecimal="money" [formField]="form.amount" />
          <mat-error [lmFieldError]="form.amount" />
        </mat-form-field>
        <mat-form-field>
          <mat-label>Reason</mat-label>
          <input matInput autocomplete="off" [formField]="form.reason" />
          <mat-error [lmFieldError]="form.reason" />
        </mat-form-field>
        <lm-shift-movements [tillId]="data.id" />
      </mat-dialog-content>
      @if (failure()) {
        <p class="fault" role="alert">{{ failure() }}</p>
      }
      <mat-dialog-actions align="end">
        <button matButton mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Record</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class CashMovementDialog {
  readonly data = inject<Till>(MAT_DIALOG_DATA);

  readonly #drawer = inject(Drawer);
  readonly #store = inject(Store);
  readonly #toasts = inject(Toasts);

  protected readonly failure = signal('');
  protected readonly form = dialogForm(
    signal<Entry>({ direction: 'out', amount: null, reason: '' }),
    (path) => {
      satisfies(path.amount, (amount) =>
        amount && amount > 0 ? cashFault(amount) : 'Enter more than 0.',
      );
      requiredText(path.reason, 'Say why.');
      textUpTo(path.reason, 200);
    },
    async ({ direction, amount, reason }) => {
      const movement = { direction, amount: amount ?? 0, reason };
      if (!(await this.#drawer.moveCash(this.data.id, movement))) return;
      this.#toasts.show(
        `${this.#store.money(amount ?? 0)} was ${direction === 'in' ? 'put in' : 'taken out'}.`,
      );
    },
    this.failure,
  );
}
