import { inject, Service } from '@angular/core';
import type { UnsentSale } from '../outbox/unsent-sale';
import { durableSignal } from '../storage/durable-signal';
import { Drawer } from '../till/drawer';
import { emptyBasket, isBasket } from './basket-contents';
import type { BasketContents, ParkedBasket } from './basket-contents';
import { withPaymentsBooked } from './till-shares';
import type { TillShare } from './till-shares';

/** A basket that has been paid for, and whose receipt the cashier has not yet been shown. */
export interface PaidBasket {
  readonly contents: BasketContents;
  readonly sale: UnsentSale;
}

/** It is stored in the browser, so what is added must be optional. */
export interface Baskets {
  readonly current: BasketContents;
  readonly parked: readonly ParkedBasket[];
  readonly paid?: readonly PaidBasket[];
  readonly shares?: readonly TillShare[];
}

/** Every unfinished sale in one record, so that a crash finds each in exactly one state. */
@Service({ autoProvided: false })
export class StoredBaskets {
  readonly #drawer = inject(Drawer);
  readonly #stored = durableSignal<Baskets>({
    name: 'baskets',
    format: 1,
    initial: { current: emptyBasket(), parked: [] },
    accepts: ({ current, parked, paid = [], shares = [] }) =>
      [current, ...parked, ...paid.map(({ contents }) => contents)].every(isBasket) &&
      shares.every(({ cash, card }) => Number.isInteger(cash + card)),
  });

  readonly value = this.#stored.value;

  /** Whatever part payments the change adds or drops, the open till has taken or given back. */
  update(change: (all: Baskets) => Partial<Baskets>): void {
    this.#stored.update((before) =>
      withPaymentsBooked(before, { ...before, ...change(before) }, this.#drawer.till()?.id),
    );
  }

  /** Brings back what a crash took from `localStorage`. */
  async recover(): Promise<void> {
    await Promise.all([this.#stored.recover(), this.#drawer.recover()]);
    // An earlier release may have left part payments that are on no till.
    const { current, parked } = this.value();
    if ([current, ...parked].some(({ payments }) => payments.length > 0)) this.update(() => ({}));
  }

  saved(): Promise<void> {
    return this.#stored.saved();
  }
}
