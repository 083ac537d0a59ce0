import { computed, DestroyRef, inject, Service, signal } from '@angular/core';
import type { ReceiptContents } from '@lemonmart/store-ui';
import { problemOf, Toasts } from '@lemonmart/ui';
import { withLock } from '#contracts/locks';
import { LastSale } from '../checkout/last-sale';
import { TillDatabase } from '../storage/till-database';
import { refusalOf, TillApi } from '../till/till-api';
import type { UnsentSale } from './unsent-sale';

/** How long a customer is kept waiting for the server before the sale is queued. */
const CHECKOUT_TIMEOUT_MS = 5000;

/** Another sale, queued or recorded, has this one's id. */
export class IdTaken extends Error {}

/** Gets each paid sale to the server. It is on disk first, and leaves only on the server's word. */
@Service({ autoProvided: false })
export class Outbox {
  readonly #api = inject(TillApi);
  readonly #database = inject(TillDatabase);
  readonly #lastSale = inject(LastSale);
  readonly #toasts = inject(Toasts);
  readonly #otherTabs = new BroadcastChannel(this.#database.name);
  readonly #sales = signal<readonly UnsentSale[]>([]);
  readonly #destroyRef = inject(DestroyRef);
  #flushing: Promise<void> | undefined;

  /** Oldest first. */
  readonly sales = this.#sales.asReadonly();
  readonly waiting = computed(() => this.sales().filter((sale) => !sale.refusal));
  readonly refused = computed(() => this.sales().filter((sale) => sale.refusal));

  constructor() {
    this.#destroyRef.onDestroy(() => this.#otherTabs.close());
    this.#otherTabs.onmessage = () => void this.#read();
    void this.#read();
  }

  /**
   * Sends a sale while the customer waits. Resolves to the numbered receipt or, when the server is
   * silent, to the till's own. Rejects, keeping nothing, when the server refuses or when neither
   * it nor the browser can take the sale.
   * @throws IdTaken
   */
  async submit(sale: UnsentSale): Promise<ReceiptContents> {
    // Asked before the lock, which a flush holds for as long as it waits for the server.
    const earlier = await this.#find(sale);
    if (earlier && JSON.stringify(earlier.input) !== JSON.stringify(sale.input))
      throw new IdTaken();
    if (earlier) return earlier.receipt;
    return this.#withLock(sale, async () => {
      const stored = await this.#put(sale).then(
        () => true,
        () => false,
      );
      try {
        if (stored && !this.#api.reachable()) return sale.receipt;
        const recorded = await this.#api.post('/sales', {
          body: sale.input,
          timeoutMs: CHECKOUT_TIMEOUT_MS,
        });
        // If this fails, the sale is sent again and the server knows it for a repeat.
        await this.#remove(sale).catch(() => undefined);
        return recorded;
      } catch (error) {
        if (stored && !refusalOf(error)) return sale.receipt;
        if (stored) await this.#remove(sale, 'strict');
        throw refusalOf(error)?.code === 'id-reused' ? new IdTaken() : error;
      } finally {
        await this.#announce();
      }
    });
  }

  /** What is on disk now. `sales` is empty until that has first been read. */
  async stored(): Promise<readonly UnsentSale[]> {
    await this.#read();
    return this.sales();
  }

  /** Sends what is queued, in order, until the server falls silent. Never rejects. */
  flush(): Promise<void> {
    return (this.#flushing ??= this.#sendAll()
      .catch(() => undefined)
      .finally(() => (this.#flushing = undefined)));
  }

  async #sendAll(): Promise<void> {
    await this.#read();
    for (const sale of this.sales()) await this.#withLock(sale, () => this.#resend(sale));
  }

  async #resend(sale: UnsentSale): Promise<void> {
    // Another tab may have dealt with it while this one waited for the lock.
    if (!(await this.#find(sale))) return;
    try {
      const body = { ...sale.input, offlineAt: sale.receipt.soldAt };
      this.#lastSale.sent(await this.#api.post('/sales', { body }));
      await this.#remove(sale);
    } catch (error) {
      const refusal = refusalOf(error);
      if (refusal?.code === 'settled') {
        await this.#remove(sale);
        this.#toasts.show(refusal.detail);
      } else if (refusal) {
        const withManager = refusal['kept'] === true;
        await this.#put({ ...sale, refusal: { reason: refusal.detail, withManager } });
      } else if (problemOf(error)?.status !== 500) {
        // A 500 may be about this sale alone, which must not hold up those behind it.
        throw error;
      }
    }
    await this.#announce();
  }

  /** Keeps a flush from sending a sale as "offline" while its first attempt is still out. */
  #withLock<T>({ input }: UnsentSale, task: () => Promise<T>): Promise<T> {
    return withLock(`lemonmart.pos.sale.${input.id}`, task);
  }

  async #find({ input }: UnsentSale): Promise<UnsentSale | undefined> {
    return this.#database
      .open()
      .then((db) => db.get('unsent', input.id))
      .catch(() => undefined);
  }

  async #put(sale: UnsentSale): Promise<void> {
    const db = await this.#database.open();
    const { store, done } = db.transaction('unsent', 'readwrite', { durability: 'strict' });
    await Promise.all([store.put(sale, sale.input.id), done]);
  }

  /** A sale that the server has may come back after a crash, but one that it refused must not. */
  async #remove(
    { input }: UnsentSale,
    durability: 'relaxed' | 'strict' = 'relaxed',
  ): Promise<void> {
    const db = await this.#database.open();
    const { store, done } = db.transaction('unsent', 'readwrite', { durability });
    await Promise.all([store.delete(input.id), done]);
  }

  async #announce(): Promise<void> {
    if (this.#destroyRef.destroyed) return;
    this.#otherTabs.postMessage('changed');
    await this.#read();
  }

  async #read(): Promise<void> {
    const sales = await this.#database
      .open()
      .then((db) => db.getAll('unsent'))
      .catch(() => this.sales());
    this.#sales.set(sales.toSorted((a, b) => a.receipt.soldAt.localeCompare(b.receipt.soldAt)));
  }
}
