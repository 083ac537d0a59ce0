import { inject, Service } from '@angular/core';
import { Store } from '@lemonmart/store-ui';
import { Confirmation } from '@lemonmart/ui';
import { paidBy } from '#store/contracts/pricing';
import type { Payment } from '#store/contracts/pricing';
import { Basket } from './basket';
import type { BasketContents } from './basket-contents';

/** Every way of throwing a sale or a payment away. None drops money without naming it first. */
@Service({ autoProvided: false })
export class Discards {
  readonly #basket = inject(Basket);
  readonly #confirmation = inject(Confirmation);
  readonly #store = inject(Store);

  async sale({ id, payments }: BasketContents): Promise<void> {
    const confirmed = await this.#confirmation.ask({
      title: 'Discard this sale?',
      message:
        payments.length > 0
          ? `Part of it has been paid. First give back ${this.describe(payments)}.`
          : 'Its items will have to be scanned again.',
      confirm: payments.length > 0 ? 'Given back, discard' : 'Discard',
    });
    if (!confirmed) return;
    if (this.#basket.contents().id === id) this.#basket.clear();
    else this.#basket.discardParked(id);
  }

  async line(key: string): Promise<void> {
    const contents = this.#basket.contents();
    if (contents.lines.length === 1 && contents.payments.length > 0) await this.sale(contents);
    else this.#basket.removeLine(key);
  }

  async payment(index: number): Promise<void> {
    const { id, payments } = this.#basket.contents();
    const confirmed = await this.#confirmation.ask({
      title: 'Undo this payment?',
      message: `First give back ${this.describe(payments.slice(index, index + 1))}.`,
      confirm: 'Given back, undo',
    });
    const now = this.#basket.contents();
    if (confirmed && now.id === id) this.#basket.setPayments(now.payments.toSpliced(index, 1));
  }

  /** As `$20.00 by card and $3.00 in cash`. */
  describe(payments: readonly Payment[]): string {
    return (['card', 'cash'] as const)
      .filter((method) => paidBy(method, payments) > 0)
      .map(
        (method) =>
          `${this.#store.money(paidBy(method, payments))} ${method === 'card' ? 'by card' : 'in cash'}`,
      )
      .join(' and ');
  }
}
