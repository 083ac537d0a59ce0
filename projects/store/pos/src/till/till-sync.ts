import { DestroyRef, effect, inject, Service, untracked } from '@angular/core';
import type { ResolveFn } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { LostReplies, Store } from '@lemonmart/store-ui';
import { StoredBaskets } from '../basket/stored-baskets';
import { Catalog } from '../catalog/catalog';
import { LastSale } from '../checkout/last-sale';
import { Outbox } from '../outbox/outbox';
import { PartPayments } from '../outbox/part-payments';
import { Drawer } from './drawer';
import { StoreClock } from './store-clock';
import { TillApi } from './till-api';
import { TillSettings } from './till-settings';

const TICK_MS = 5000;
const TICKS_WHEN_ALL_IS_WELL = 6;

/** Keeps the till's copies fresh and its unsent sales moving. */
@Service({ autoProvided: false })
export class TillSync {
  readonly #api = inject(TillApi);
  readonly #auth = inject(AuthService);
  readonly #catalog = inject(Catalog);
  readonly #clock = inject(StoreClock);
  readonly #drawer = inject(Drawer);
  readonly #lostReplies = inject(LostReplies);
  readonly #outbox = inject(Outbox);
  readonly #partPayments = inject(PartPayments);
  readonly #settings = inject(TillSettings);
  #screens = 0;

  /** Resolves once the till has what it had before any crash. Nothing may be stored until then. */
  readonly recovered = Promise.all([inject(StoredBaskets).recover(), inject(LastSale).recover()]);

  constructor() {
    let ticks = 0;
    const timer = setInterval(() => {
      const inDoubt = this.#lostReplies.entries().some(({ recorded }) => recorded === undefined);
      const eager = this.#outbox.waiting().length > 0 || inDoubt || !this.#api.reachable();
      if (eager || ++ticks % TICKS_WHEN_ALL_IS_WELL === 0) this.#inBackground();
    }, TICK_MS);

    const listeners = new AbortController();
    for (const event of ['online', 'offline']) {
      addEventListener(event, () => this.#inBackground(), { signal: listeners.signal });
    }
    inject(DestroyRef).onDestroy(() => {
      clearInterval(timer);
      listeners.abort();
    });

    effect(() => {
      if (this.#auth.status() === 'signed-in') untracked(() => void this.send());
    });
    effect(() => {
      if (this.#partPayments.unreported().length > 0)
        void this.recovered.then(() => this.#partPayments.flush());
    });
  }

  /** Refreshes for as long as a screen lives. Elsewhere in the shell, only unsent sales move. */
  watch(screen: DestroyRef): void {
    this.#screens += 1;
    screen.onDestroy(() => (this.#screens -= 1));
    void this.refresh();
  }

  /** Sends all that the server has yet to hear of. Never rejects. */
  async send(): Promise<void> {
    await this.recovered;
    await Promise.all([this.#outbox.flush(), this.#partPayments.flush()]);
  }

  /** Never rejects: what cannot be fetched stays as it was. */
  async refresh(): Promise<void> {
    await Promise.allSettled([
      this.#settings.refresh(),
      this.#clock.refresh(),
      this.#drawer.refresh(),
      this.#catalog.sync(),
      this.#lostReplies.findOut(),
    ]);
  }

  #inBackground(): void {
    if (this.#auth.status() !== 'signed-in') return;
    void this.send();
    if (this.#screens > 0) void this.refresh();
  }
}

/** Starts the till. Only its very first run in a browser waits for the server. */
export const startTill: ResolveFn<boolean> = async () => {
  const { recovered } = inject(TillSync);
  const [store, settings, catalog] = [inject(Store), inject(TillSettings), inject(Catalog)];
  // The products are asked for now, so that they do not queue behind the settings.
  if (!store.loaded()) catalog.askForFirstPage();
  catalog.sync().catch(() => undefined);
  if (!store.loaded()) await settings.refresh().catch((error: unknown) => store.failure.set(error));
  await recovered;
  return store.loaded();
};
