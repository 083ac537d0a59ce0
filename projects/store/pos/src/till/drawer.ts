import { computed, inject, Service } from '@angular/core';
import type { CashMovementInput, Till, TillClosing, TillOpening } from '#store/contracts/sales';
import { durableSignal } from '../storage/durable-signal';
import { TillApi } from './till-api';

/** The user's open till. It is remembered, so that it stays open when the server is gone. */
@Service({ autoProvided: false })
export class Drawer {
  readonly #api = inject(TillApi);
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

  async open(opening: TillOpening): Promise<void> {
    this.#set(await this.#api.post('/tills', { body: opening }));
  }

  async moveCash(id: string, body: CashMovementInput): Promise<void> {
    this.#set(await this.#api.post('/tills/{id}/cash-movements', { path: { id }, body }));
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
