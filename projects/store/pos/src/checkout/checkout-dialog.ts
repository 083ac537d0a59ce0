import { Component, computed, effect, ElementRef, inject, Signal, signal } from '@angular/core';
import {
  MAT_DIALOG_DATA,
  MatDialogContent,
  MatDialogRef,
  MatDialogTitle,
} from '@angular/material/dialog';
import { Toasts } from '@lemonmart/ui/host';
import type { Payment } from '#store/contracts/pricing';
import { Basket } from '../basket/basket';
import { ReceiptSheet } from '../receipts/receipt-sheet';
import { Drawer } from '../till/drawer';
import { Checkout } from './checkout';
import { LastSale } from './last-sale';
import { PaymentForm } from './payment-form';

interface CheckoutData {
  readonly misses: Signal<readonly string[]>;
  /** Starts at the receipt, for a sale that a reload cut short. */
  readonly sold?: boolean;
}

/** Payment, and then the receipt. */
@Component({
  selector: 'lm-checkout-dialog',
  imports: [MatDialogContent, MatDialogTitle, PaymentForm, ReceiptSheet],
  styleUrl: '../dialogs/dialog.scss',
  template: `
    <h2 mat-dialog-title>{{ receipt() ? 'Sale complete' : 'Payment' }}</h2>
    @if (receipt(); as receipt) {
      <lm-receipt-sheet closeLabel="New sale" [receipt]="receipt" />
    } @else if (sending()) {
      <mat-dialog-content><p role="status">Recording the sale…</p></mat-dialog-content>
    } @else {
      <lm-payment-form [failure]="failure() || newMisses()" (paid)="complete($event)" />
    }
  `,
})
export class CheckoutDialog {
  readonly data = inject<CheckoutData>(MAT_DIALOG_DATA);
  readonly #basket = inject(Basket);
  readonly #checkout = inject(Checkout);
  readonly #dialog = inject(MatDialogRef);
  readonly #drawer = inject(Drawer);
  readonly #lastSale = inject(LastSale);
  readonly #toasts = inject(Toasts);
  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  protected readonly sending = signal(false);
  protected readonly failure = signal('');
  readonly #misses = this.data.misses;
  readonly #earlierMisses = this.#misses();
  /** The till's own notice of them is behind this dialog. */
  protected readonly newMisses = computed(() =>
    this.#misses() === this.#earlierMisses ? '' : (this.#misses().at(-1) ?? ''),
  );
  readonly #sold = signal(this.data.sold ?? false);
  /** A queued sale's receipt gains its number here as soon as the sale has been sent. */
  protected readonly receipt = computed(() =>
    this.#sold() ? this.#lastSale.receipt() : undefined,
  );

  constructor() {
    const { id, lines } = this.#basket.contents();
    const goods = JSON.stringify(lines);
    effect(() => {
      if (this.sending()) return;
      // Either the next customer's first scan has come, or another tab has taken the basket away.
      const over = this.receipt()
        ? !this.#basket.isEmpty() && JSON.stringify(this.#basket.contents().lines) !== goods
        : this.#basket.contents().id !== id || this.#basket.isEmpty() || !this.#drawer.till();
      if (over) this.#dialog.close();
    });
  }

  protected async complete(payments: readonly Payment[]): Promise<void> {
    const till = this.#drawer.till();
    if (!till || this.sending()) return;
    this.sending.set(true);
    const outcome = await this.#checkout.complete(till.id, payments);
    this.sending.set(false);
    if ('receipt' in outcome) this.#sold.set(true);
    else if (this.#canShowFailure()) this.failure.set(outcome.failure);
    else this.#toasts.show(outcome.failure, { kind: 'error' });
  }

  #canShowFailure(): boolean {
    return this.#host.isConnected && !this.#basket.isEmpty() && Boolean(this.#drawer.till());
  }
}
