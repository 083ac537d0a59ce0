import { inject, Service } from '@angular/core';
import { Store } from '@lemonmart/store-ui';
import type { StoreSettings } from '#store/contracts/settings';
import { storedSignal } from '../storage/stored-signal';
import { TillApi } from './till-api';

/** Fills `Store` from a copy in the browser, so that a till that has run once needs no server. */
@Service({ autoProvided: false })
export class TillSettings {
  readonly #api = inject(TillApi);
  readonly #store = inject(Store);
  readonly #stored = storedSignal<StoreSettings | null>({
    name: 'settings',
    format: 1,
    initial: null,
    accepts: (settings) => Array.isArray(settings?.taxRates),
  });
  #refreshing: Promise<void> | undefined;

  constructor() {
    const settings = this.#stored.value();
    if (settings) this.#store.use(settings);
  }

  refresh(): Promise<void> {
    return (this.#refreshing ??= this.#fetch().finally(() => (this.#refreshing = undefined)));
  }

  async #fetch(): Promise<void> {
    const settings = await this.#api.get('/store');
    this.#store.use(settings);
    this.#stored.update(() => settings);
  }
}
