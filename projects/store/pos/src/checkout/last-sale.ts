import { Service } from '@angular/core';
import type { ReceiptContents } from '@lemonmart/store-ui';
import { durableSignal } from '../storage/durable-signal';

/** The last sale made here. Its change is still owed when a scan or a reload hides its receipt. */
@Service({ autoProvided: false })
export class LastSale {
  readonly #stored = durableSignal<ReceiptContents | null>({
    name: 'last-sale',
    format: 1,
    initial: null,
    accepts: (receipt) => Number.isInteger(receipt?.change) && Array.isArray(receipt?.lines),
  });

  /** It may be sent before it is set, when a reload has cut it short. */
  #lastSent: ReceiptContents | undefined;

  readonly receipt = this.#stored.value;

  set(receipt: ReceiptContents): void {
    this.#stored.update(() => (this.#lastSent?.id === receipt.id ? this.#lastSent : receipt));
  }

  /** A queued sale gains its number when it has been sent. */
  sent(receipt: ReceiptContents): void {
    this.#lastSent = receipt;
    if (this.receipt()?.id !== receipt.id) return;
    this.#stored.update((last) => (last?.id === receipt.id ? receipt : last));
  }

  recover(): Promise<void> {
    return this.#stored.recover();
  }
}
