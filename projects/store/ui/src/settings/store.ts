import { computed, inject, Service, signal } from '@angular/core';
import type { ResolveFn } from '@angular/router';
import { injectApi } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { currencySymbol, formatMoney, storeDay } from '#store/contracts/pricing';
import type { StoreSettings, StoreSettingsInput } from '#store/contracts/settings';

const TIMEOUT_MS = 10_000;

/** The store's settings. Provide it on a remote's top route, with {@link resolveStore}. */
@Service({ autoProvided: false })
export class Store {
  readonly #api = injectApi<StoreApi>();
  // Fetching the same settings again must not disturb a field that is being typed in.
  readonly #settings = signal<StoreSettings | undefined>(undefined, {
    equal: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });

  /** Why the settings could not be fetched, the last time that they could not. */
  readonly failure = signal<unknown>(undefined);

  readonly loaded = computed(() => this.#settings() !== undefined);

  /** Throws until loaded: an amount shown in a guessed currency would be a wrong amount. */
  readonly settings = computed(() => {
    const settings = this.#settings();
    if (!settings) throw new Error("The store's settings have not been loaded.");
    return settings;
  });

  readonly currencySymbol = computed(() => currencySymbol(this.settings()));

  readonly weightUnit = computed(() => this.settings().weightUnit ?? 'kg');

  async load(): Promise<StoreSettings> {
    try {
      return this.use(await this.#api.get('/store', { timeoutMs: TIMEOUT_MS }));
    } catch (error) {
      this.failure.set(error);
      throw error;
    }
  }

  /** Rejects with status 409 and code `conflict` when someone else has saved since. */
  async save(input: StoreSettingsInput): Promise<StoreSettings> {
    return this.use(await this.#api.put('/store', { body: input }));
  }

  /** Takes settings that came another way, such as a till's offline copy. */
  use(settings: StoreSettings): StoreSettings {
    this.#settings.set(settings);
    return settings;
  }

  money(amount: number): string {
    return formatMoney(amount, this.settings());
  }

  /** The date in the store, as `2026-03-29`. */
  today(): string {
    return storeDay(Date.now(), this.settings().timeZone);
  }
}

/**
 * Holds a navigation until the settings are there, so that the first screen arrives whole. A
 * failure lets it through: `StoreFrame` then offers to try again.
 */
export const resolveStore: ResolveFn<boolean> = () =>
  inject(Store)
    .load()
    .then(
      () => true,
      () => false,
    );
