import { Component, inject, signal } from '@angular/core';
import { MAT_DIALOG_DATA } from '@angular/material/dialog';
import { AuthService } from '@lemonmart/auth';
import { MoneyPipe, StoreDatePipe } from '@lemonmart/store-ui';
import type { ReceiptContents } from '@lemonmart/store-ui';
import { DIALOG_PARTS } from '../dialogs/dialog-parts';
import { Outbox } from './outbox';

@Component({
  selector: 'lm-unsent-dialog',
  imports: [DIALOG_PARTS, MoneyPipe, StoreDatePipe],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>Unsent sales</h2>
    <mat-dialog-content>
      <p role="status">
        @if (outbox.sales().length === 0) {
          Every sale has been sent.
        } @else if (sending()) {
          Sending…
        } @else if (auth.status() === 'expired') {
          Sign in again to send them. They are kept in this browser until then.
        } @else {
          They are kept in this browser until the server has recorded them, even if you sign out.
        }
      </p>
      <ul class="entries">
        @for (sale of outbox.sales(); track sale.input.id) {
          <li>
            <p [id]="sale.input.id">
              <strong
                >{{ sale.receipt.total | money: sale.receipt }} ·
                {{ sale.receipt.soldAt | storeDate }}</strong
              >
              @if (sale.refusal; as refusal) {
                <span class="fault">Refused: {{ refusal.reason }}</span>
                {{
                  refusal.withManager
                    ? 'A manager decides on it under Refused sales.'
                    : 'Show this to a manager.'
                }}
              } @else {
                Waiting to be sent
              }
            </p>
            <button
              matButton
              type="button"
              [attr.aria-describedby]="sale.input.id"
              (click)="data.show(sale.receipt)"
            >
              Receipt
            </button>
          </li>
        }
      </ul>
    </mat-dialog-content>
    <mat-dialog-actions align="end">
      <button matButton mat-dialog-close>Close</button>
      <button matButton="filled" type="button" (click)="send()">Send now</button>
    </mat-dialog-actions>
  `,
})
export class UnsentDialog {
  readonly data = inject<{ show: (receipt: ReceiptContents) => void }>(MAT_DIALOG_DATA);

  protected readonly auth = inject(AuthService);
  protected readonly outbox = inject(Outbox);
  protected readonly sending = signal(false);

  protected async send(): Promise<void> {
    this.sending.set(true);
    await this.outbox.flush();
    this.sending.set(false);
  }
}
