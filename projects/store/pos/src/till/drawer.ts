import { computed, inject, Service } from '@angular/core';
import { LostReplies, Store } from '@lemonmart/store-ui';
import type { CashMovementInput, Till, TillClosing, TillOpening } from '#store/contracts/sales';
import { durableSignal } from '../storage/durable-signal';
import { TillApi } from './till-api';

/** The user's open till. It is remembered, so that it stays open when the server is gone. */
@Service({ autoProvided: false })
export class Drawer {
  readonly #api = inject(TillApi);
  readonly #lostReplies = inject(LostReplies);
  readonly #store = inject(Store);
  readonly #stored = durableSignal<{ till?: Till | null }>({
    name: 'till',
    format: 1,
    initial: {},
    accepts: ({ till }) => !till || typeof till.id === 'string',
  });
  #changes = 0;

  /** Null when none is open, and undefined until that is known. */
  readonly till = computed(() => this.#stored.value().till);

  recover(): Promise<void> {
    return this.#stored.recover();
  }

  async refresh(): Promise<void> {
    const changes = this.#changes;
    const { till } = await this.#api.get('/tills/current');
    // An answer that set out before the till was opened or closed here is out of date.
    if (changes === this.#changes) this.#stored.update(() => ({ till }));
  }

  /** Resolves to the open till, which has a float of its own if it was open already. */
  async open(opening: TillOpening): Promise<Till> {
    const till = await this.#api.post('/tills', { body: opening });
    this.#set(till);
    return till;
  }

  /** Resolves to false when an earlier entry turned out to be recorded, and the user wants no other. */
  async moveCash(tillId: string, movement: Omit<CashMovementInput, 'id'>): Promise<boolean> {
    const start = await this.#lostReplies.begin('cash', tillId);
    if ('earlier' in start) return false;
    const { id } = start;
    const what = `The cash-${movement.direction} of ${this.#store.money(movement.amount)} (${movement.reason})`;
    await this.#lostReplies.send({ id, kind: 'cash', subjectId: tillId, what }, () =>
      this.#api.post('/tills/{id}/cash-movements', {
        path: { id: tillId },
        body: { ...movement, id },
      }),
    );
    return true;
  }

  /** Resolves to the till's final figures. */
  async close(id: string, closing: TillClosing): Promise<Till> {
    const closed = await this.#api.post('/tills/{id}/closing', { path: { id }, body: closing });
    this.#set(null);
    return closed;
  }

  #set(till: Till | null): void {
    this.#changes += 1;
    this.#stored.update(() => ({ till }));
  }
}
