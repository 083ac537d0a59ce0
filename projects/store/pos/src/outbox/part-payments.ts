import { computed, inject, Service } from '@angular/core';
import { withLock } from '#contracts/locks';
import { StoredBaskets } from '../basket/stored-baskets';
import { storageName } from '../storage/storage-name';
import { refusalOf, TillApi } from '../till/till-api';

/** Tells the server of money that is in a till before its sale is complete. */
@Service({ autoProvided: false })
export class PartPayments {
  readonly #api = inject(TillApi);
  readonly #baskets = inject(StoredBaskets);
  readonly #lock = `${storageName()}.part-payments`;
  #flushing: Promise<void> | undefined;

  /** Oldest first, so that the server hears of a payment before it hears that it was given back. */
  readonly unreported = computed(
    () => this.#baskets.value().shares?.filter(({ reported }) => !reported) ?? [],
  );

  /** Reports until the server falls silent. Never rejects. */
  flush(): Promise<void> {
    return (this.#flushing ??= withLock(this.#lock, () => this.#reportAll())
      .catch(() => undefined)
      .finally(() => (this.#flushing = undefined)));
  }

  async #reportAll(): Promise<void> {
    for (let [share] = this.unreported(); share; [share] = this.unreported()) {
      const { tillId, saleId, cash, card } = share;
      await this.#api
        .post('/own-tills/{id}/part-payments', {
          path: { id: tillId },
          body: { saleId, cash, card },
        })
        .catch((error: unknown) => {
          // A server that was restored from a backup may not know the till, and never will.
          if (!refusalOf(error)) throw error;
        });
      const sent = JSON.stringify(share);
      this.#baskets.update(({ shares = [] }) => ({
        shares: shares.map((now) =>
          JSON.stringify(now) === sent ? { ...now, reported: true } : now,
        ),
      }));
    }
  }
}
