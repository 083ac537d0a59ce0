import { inject, Service } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import type { ReceiptContents } from '@lemonmart/store-ui';
import { describeError, Toasts } from '@lemonmart/ui';
import type { Sale } from '#store/contracts/sales';
import { Basket } from '../basket/basket';
import { Discards } from '../basket/discards';
import { DiscountApproval } from '../basket/discount-approval';
import { Checkout } from '../checkout/checkout';
import { TillDialogs } from '../dialogs/till-dialogs';
import { Outbox } from '../outbox/outbox';
import { PartPayments } from '../outbox/part-payments';
import { Drawer } from '../till/drawer';
import { TillSync } from '../till/till-sync';
import { ItemEntry } from './item-entry';

/** What the till's buttons and keys do. */
@Service({ autoProvided: false })
export class TillCommands {
  readonly #approval = inject(DiscountApproval);
  readonly #auth = inject(AuthService);
  readonly #basket = inject(Basket);
  readonly #checkout = inject(Checkout);
  readonly #dialogs = inject(TillDialogs);
  readonly #discards = inject(Discards);
  readonly #drawer = inject(Drawer);
  readonly #entry = inject(ItemEntry);
  readonly #outbox = inject(Outbox);
  readonly #partPayments = inject(PartPayments);
  readonly #sync = inject(TillSync);
  readonly #toasts = inject(Toasts);
  #running = false;

  /** Opens the till on the way, if it is not yet open. */
  pay(): Promise<void> {
    return this.#oneAtATime(async () => {
      const obstacle = this.#whyCannotPay();
      if (obstacle) return void this.#toasts.show(obstacle);
      // What has changed since the last refresh stops the payment before a card is charged.
      void this.#sync.refresh();
      if (!(await this.#approval.ensure())) return;
      if (!this.#drawer.till() && !(await this.#dialogs.open('openTill'))) return;
      const { id } = this.#basket.contents();
      await this.#dialogs.open('checkout', { misses: this.#entry.misses });
      if (this.#basket.isEmpty() && this.#basket.contents().id !== id) this.#entry.dismissMisses();
    });
  }

  /** Shows how a sale ended that was being recorded when the page was reloaded. */
  async resumeCheckout(): Promise<void> {
    const outcomes = await this.#checkout.resume();
    for (const outcome of outcomes) {
      if ('failure' in outcome) this.#toasts.show(outcome.failure, { kind: 'error' });
    }
    if (outcomes.some((outcome) => 'receipt' in outcome)) {
      const data = { misses: this.#entry.misses, sold: true };
      await this.#oneAtATime(() => this.#dialogs.open('checkout', data));
    }
  }

  park(): void {
    if (this.#basket.isEmpty()) return;
    this.#basket.park();
    this.#toasts.show('The sale is parked.');
  }

  discard(): Promise<void> {
    return this.#oneAtATime(async () => {
      const contents = this.#basket.contents();
      if (contents.lines.length + contents.payments.length > 0) await this.#discards.sale(contents);
    });
  }

  discount(): Promise<void> {
    return this.#oneAtATime(async () => {
      if (!this.#basket.isEmpty() && (await this.#dialogs.open('discount')))
        await this.#approval.ensure();
    });
  }

  editLine(key: string): Promise<void> {
    const line = this.#basket.priced().lines.find((other) => other.key === key);
    return this.#oneAtATime(async () => {
      if (line && (await this.#dialogs.open('line', line))) await this.#approval.ensure();
    });
  }

  showParked(): Promise<void> {
    void this.#sync.refresh();
    return this.#oneAtATime(() => this.#dialogs.open('parked'));
  }

  showReceipt(receipt: ReceiptContents): Promise<void> {
    return this.#oneAtATime(() => this.#dialogs.open('receipt', receipt));
  }

  showUnsent(): Promise<void> {
    const show = (receipt: ReceiptContents): void => void this.#dialogs.open('receipt', receipt);
    return this.#oneAtATime(() => this.#dialogs.open('unsent', { show }));
  }

  openTill(): Promise<void> {
    return this.#oneAtATime(() => this.#dialogs.open('openTill'));
  }

  moveCash(): Promise<void> {
    return this.#oneAtATime(async () => {
      // The server checks the drawer's balance, so it should have every sale by then.
      void this.#sync.send();
      const till = this.#drawer.till();
      if (till) await this.#dialogs.open('cashMovement', till);
    });
  }

  refund(): Promise<void> {
    return this.#oneAtATime(async () => {
      // The receipt may be an unsent one, and the drawer's balance is checked.
      void this.#sync.send();
      const sales: Sale[] = [];
      await this.#dialogs.open('findReceipt', { found: (sale) => sales.push(sale) });
      const sale = sales[0] && (await this.#dialogs.refund(sales[0]));
      // A colleague's refund may have followed while a reply was lost.
      const own = sale?.refunds.findLast(({ byName }) => byName === this.#auth.user()?.name);
      const refund = own ?? sale?.refunds.at(-1);
      if (sale && refund) await this.#dialogs.open('refundSlip', { sale, refund });
    });
  }

  /** The count means nothing until the server has every sale, and all money taken is on one. */
  async closeTill(): Promise<void> {
    const payments = this.#basket.partPaid().flatMap((sale) => sale.payments);
    if (payments.length > 0) {
      const where =
        this.#basket.contents().payments.length > 0 ? 'The current sale' : 'A parked sale';
      const taken = this.#discards.describe(payments);
      this.#toasts.show(
        `${where} is part-paid (${taken}). Complete or discard it before closing the till.`,
      );
      return;
    }
    await this.#sync.send();
    if (this.#outbox.waiting().length + this.#partPayments.unreported().length > 0) {
      this.#toasts.show('The till can be closed once its unsent sales have been sent.');
      return;
    }
    try {
      await this.#drawer.refresh();
      const till = this.#drawer.till();
      if (till) await this.#oneAtATime(() => this.#dialogs.open('closeTill', till));
    } catch (error) {
      this.#toasts.show(describeError(error), { kind: 'error' });
    }
  }

  #whyCannotPay(): string | undefined {
    if (this.#entry.busy()) return 'An item is still being looked up.';
    return this.#basket.isEmpty()
      ? 'Scan or choose a product first.'
      : this.#basket.unsellable()[0];
  }

  /** A second press, while a dialog is on its way or open, does nothing. */
  async #oneAtATime(command: () => Promise<unknown>): Promise<void> {
    if (this.#running || this.#dialogs.anyOpen()) return;
    this.#running = true;
    await command().finally(() => (this.#running = false));
  }
}
