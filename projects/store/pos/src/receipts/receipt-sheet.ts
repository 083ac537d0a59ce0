import { afterNextRender, Component, input, viewChild } from '@angular/core';
import type { MatButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MoneyPipe, Receipt } from '@lemonmart/store-ui';
import type { ReceiptContents } from '@lemonmart/store-ui';
import type { Refund } from '#store/contracts/sales';
import { DIALOG_PARTS } from '../dialogs/dialog-parts';

/** A dialog's content and buttons for showing a receipt. */
@Component({
  selector: 'lm-receipt-sheet',
  imports: [DIALOG_PARTS, MatIcon, MoneyPipe, Receipt],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <mat-dialog-content tabindex="0" role="region" aria-label="Receipt">
      <div id="lm-receipt-summary">
        @let cash = slipOf()?.cash ?? receipt().change;
        @if (cash > 0) {
          <dl class="figures">
            <div class="large">
              <dt>{{ slipOf() ? 'Cash back' : 'Change' }}</dt>
              <dd>{{ cash | money: receipt() }}</dd>
            </div>
          </dl>
        }
        @if (receipt().number === undefined) {
          <p>Saved on this till. It gets its number when the server has it.</p>
        }
      </div>
      <lm-receipt #paper [sale]="receipt()" [copy]="copy()" [slipOf]="slipOf()" />
    </mat-dialog-content>
    <mat-dialog-actions align="end">
      <button matButton type="button" (click)="paper.print()">
        <mat-icon>print</mat-icon>Print
      </button>
      <button
        #close
        matButton="filled"
        mat-dialog-close
        cdkFocusInitial
        aria-describedby="lm-receipt-summary"
      >
        {{ closeLabel() }}
      </button>
    </mat-dialog-actions>
  `,
})
export class ReceiptSheet {
  readonly receipt = input.required<ReceiptContents>();
  readonly copy = input(false);
  readonly slipOf = input<Refund>();
  readonly closeLabel = input('Close');

  private readonly close = viewChild.required<MatButton>('close');

  constructor() {
    afterNextRender(() => this.close().focus());
  }
}
