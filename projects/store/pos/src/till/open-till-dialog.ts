import { Component, inject, signal } from '@angular/core';
import { Store } from '@lemonmart/store-ui';
import { satisfies, Toasts } from '@lemonmart/ui';
import { Catalog } from '../catalog/catalog';
import { dialogForm } from '../dialogs/dialog-form';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { SelectOnFocus } from '../dialogs/select-on-focus';
import { cashFault } from './cash-fault';
import { Drawer } from './drawer';
import { TillSync } from './till-sync';

@Component({
  selector: 'lm-open-till-dialog',
  imports: [DIALOG_PARTS, FIELD_PARTS, SelectOnFocus],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>Open the till</h2>
    <form [formRoot]="form">
      <mat-dialog-content>
        <p>How much cash is in the drawer before the first sale?</p>
        <mat-form-field>
          <mat-label>Float</mat-label>
          <input matInput lmSelectOnFocus lmDecimal="money" [formField]="form.openingFloat" />
          <mat-error [lmFieldError]="form.openingFloat" />
        </mat-form-field>
      </mat-dialog-content>
      @if (failure()) {
        <p class="fault" role="alert">{{ failure() }}</p>
      }
      <mat-dialog-actions align="end">
        <button matButton mat-dialog-close>Cancel</button>
        <button matButton="filled" type="submit">Open till</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class OpenTillDialog {
  readonly #catalog = inject(Catalog);
  readonly #drawer = inject(Drawer);
  readonly #store = inject(Store);
  readonly #sync = inject(TillSync);
  readonly #toasts = inject(Toasts);
  readonly #id = crypto.randomUUID();

  protected readonly failure = signal('');
  protected readonly form = dialogForm(
    signal<{ openingFloat: number | null }>({ openingFloat: 0 }),
    (path) => satisfies(path.openingFloat, cashFault),
    async ({ openingFloat }) => {
      const typed = openingFloat ?? 0;
      const till = await this.#drawer.open({ id: this.#id, openingFloat: typed });
      if (till.id !== this.#id || till.openingFloat !== typed) {
        this.#toasts.show(
          `Your till was open already, with a float of ${this.#store.money(till.openingFloat)}. The ${this.#store.money(typed)} that you typed was not recorded. Use Cash in/out if the drawer holds another amount.`,
          { kind: 'error' },
        );
      }
      // The server holds what is sold offline to the prices and settings from now on.
      void this.#sync.refresh();
      // If this fails, the old copy serves on.
      this.#catalog.renew().catch(() => undefined);
    },
    this.failure,
  );
}
