import { inject, Service } from '@angular/core';
import type { ReceiptContents } from '@lemonmart/store-ui';
import { Confirmation, describeError, Toasts } from '@lemonmart/ui';
import { Basket } from '../basket/basket';
import { discardQuestion } from '../basket/discard-question';
import { TillDialogs } from '../dialogs/till-dialogs';
import { Outbox } from '../outbox/outbox';
import { Drawer } from '../till/drawer';
import { ItemEntry } from './item-entry';

/** What the till's buttons and keys do. */
@Service({ autoProvided: false })
export class TillCommands {
  readonly #basket = inject(Basket);
  readonly #confirmation = inject(Confirmation);
  readonly #dialogs = inject(TillDialogs);
  readonly #drawer = inject(Drawer);
  readonly #entry = inject(ItemEntry);
  readonly #outbox = inject(Outbox);
  readonly #toasts = inject(Toasts);
  #running = false;

  /** Opens the till on the way, if it is not yet open. */
  pay(): Promise<void> {
    return this.#oneAtATime(async () => {
      const obstacle = this.#whyCannotPay();
      if (obstacle) return void this.#toasts.show(obstacle);
      if (!this.#drawer.till() && !(await this.#dialogs.open('openTill'))) return;
      const { id } = this.#basket.contents();
      await this.#dialogs.open('checkout');
      if (this.#basket.isEmpty() && this.#basket.contents().id !== id) this.#entry.dismissMisses();
    });
  }

  park(): void {
    if (this.#basket.isEmpty()) return;
    this.#basket.park();
    this.#toasts.show('The sale is parked.');
  }

  discard(): Promise<void> {
    return this.#oneAtATime(async () => {
      const contents = this.#basket.contents();
      if (contents.lines.length > 0 && (await this.#confirmation.ask(discardQuestion(contents))))
        this.#basket.clear();
    });
  }

  discount(): Promise<void> {
    return this.#oneAtATime(async () => this.#basket.isEmpty() || this.#dialogs.open('discount'));
  }

  editLine(key: string): Promise<void> {
    const line = this.#basket.priced().lines.find((other) => other.key === key);
    return this.#oneAtATime(async () => line && this.#dialogs.open('line', line));
  }

  showParked(): Promise<void> {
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

  /** The count means nothing until the server has every sale. */
  async closeTill(): Promise<void> {
    await this.#outbox.flush();
    if (this.#outbox.waiting().length > 0) {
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
    if (this.#basket.isEmpty()) return 'Scan or choose a product first.';
    if (this.#basket.needsManager(this.#basket.contents())) {
      return 'The discounts now come to more than you may give. Lower one first.';
    }
    return undefined;
  }

  /** A second press, while a dialog is on its way or open, does nothing. */
  async #oneAtATime(command: () => Promise<unknown>): Promise<void> {
    if (this.#running || this.#dialogs.anyOpen()) return;
    this.#running = true;
    await command().finally(() => (this.#running = false));
  }
}
