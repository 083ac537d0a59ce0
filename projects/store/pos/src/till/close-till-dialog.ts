import { Component, computed, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { MoneyPipe, Store } from '@lemonmart/store-ui';
import { PartPaidNotice } from '@lemonmart/store-ui/dialogs';
import { satisfies, textUpTo, Toasts } from '@lemonmart/ui';
import type { Till } from '#store/contracts/sales';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { Outbox } from '../outbox/outbox';
import { cashFault } from './cash-fault';
import { Drawer } from './drawer';
import { ShiftMovements } from './shift-movements';

@Component({
  selector: 'lm-close-till-dialog',
  imports: [DIALOG_PARTS, FIELD_PARTS, MoneyPipe, PartPaidNotice, ShiftMovements],
  styleUrl: '../dialogs/dialog.scss',
  templateUrl: './close-till-dialog.html',
})
export class CloseTillDialog {
  /** With its figures just fetched. */
  readonly data = inject<Till>(MAT_DIALOG_DATA);

  readonly #drawer = inject(Drawer);
  readonly #store = inject(Store);
  readonly #toasts = inject(Toasts);
  protected readonly outbox = inject(Outbox);

  protected readonly failure = signal('');
  protected readonly form = dialogForm(
    signal({ countedCash: null as number | null, note: '' }),
    (path) => {
      satisfies(path.countedCash, cashFault);
      textUpTo(path.note, 200);
    },
    async ({ countedCash, note }) => {
      const { difference } = await this.#drawer.close(this.data.id, {
        countedCash: countedCash ?? 0,
        note,
      });
      this.#toasts.show(`The till is closed. ${this.#describe(difference ?? 0)}`);
    },
    this.failure,
  );

  protected readonly difference = computed(() => {
    const counted = this.form.countedCash().value();
    return counted === null ? '' : this.#describe(counted - this.data.expectedCash);
  });

  #describe(difference: number): string {
    if (difference === 0) return 'The drawer is right.';
    return `The drawer is ${this.#store.money(Math.abs(difference))} ${difference < 0 ? 'short' : 'over'}.`;
  }
}
