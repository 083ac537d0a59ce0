import { Component, computed, inject } from '@angular/core';
import { MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import { DIALOG_PARTS } from '../dialogs/dialog-parts';
import { Basket } from './basket';
import { Discards } from './discards';

@Component({
  selector: 'lm-parked-dialog',
  imports: [DIALOG_PARTS, MoneyPipe, StoreDatePipe],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>Parked sales</h2>
    <mat-dialog-content>
      @if (entries().length === 0) {
        <p>No sale is parked.</p>
      } @else if (!basket.isEmpty()) {
        <p>Resuming one parks the current sale.</p>
      }
      <ul class="entries">
        @for (entry of entries(); track entry.parked.id) {
          <li>
            <p [id]="entry.parked.id">
              <strong
                >{{ entry.total | money }} · {{ entry.parked.parkedAt | storeDate: 'time' }}</strong
              >
              {{ entry.names }}
              @if (entry.parked.payments.length > 0) {
                <strong>Paid so far: {{ discards.describe(entry.parked.payments) }}</strong>
              }
              @if (entry.was !== undefined) {
                <span class="fault"
                  >Prices have changed. The total was {{ entry.was | money }}.</span
                >
              }
            </p>
            <button
              matButton="tonal"
              mat-dialog-close
              [attr.aria-describedby]="entry.parked.id"
              (click)="basket.restore(entry.parked)"
            >
              Resume
            </button>
            <button
              matButton
              type="button"
              [attr.aria-describedby]="entry.parked.id"
              (click)="discards.sale(entry.parked)"
            >
              Discard
            </button>
          </li>
        }
      </ul>
    </mat-dialog-content>
    <mat-dialog-actions align="end"
      ><button matButton mat-dialog-close>Close</button></mat-dialog-actions
    >
  `,
})
export class ParkedDialog {
  protected readonly basket = inject(Basket);
  protected readonly discards = inject(Discards);

  protected readonly entries = computed(() =>
    this.basket.parked().map((parked) => {
      const names = parked.lines.slice(0, 3).map(({ product }) => product.name);
      const more = parked.lines.length - names.length;
      return {
        parked,
        total: this.basket.price(parked).total,
        was: this.basket.repricedFrom(parked),
        names: names.join('; ') + (more > 0 ? ` and ${more} more` : ''),
      };
    }),
  );
}
