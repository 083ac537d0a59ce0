import { HttpClient } from '@angular/common/http';
import { computed, inject, Service, signal } from '@angular/core';
import type { ResolveFn } from '@angular/router';
import { firstValueFrom, timeout } from 'rxjs';
import { currencySymbol, formatMoney, storeDay } from '#store/contracts/pricing';
import type { StoreSettings, StoreSettingsInput } from '#store/contracts/settings';

const STORE_URL = '/api/v1/store';
const PATIENCE_MS = 10_000;

/** The store's settings. Provide it on a remote's top route, with {@link resolveStore}. */
@Service({ autoProvided: false })
export class Store {
  readonly #http = inject(HttpClient);
  // Fetching the same settings again must not disturb a field that is being typed in.
  readonly #settings = signal<StoreSettings | undefined>(undefined, {
    equal: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });

  readonly loaded = computed(() => this.#settings() !== undefined);

  /** Throws until loaded: an amount shown in a guessed currency would be a wrong amount. */
  readonly settings = computed(() => {
    const settings = this.#settings();
    if (!settings) throw new Error("The store's settings have not been loaded.");
    return settings;
  });

  readonly currencySymbol = computed(() => currencySymbol(this.settings()));

  async load(): Promise<StoreSettings> {
    const reply = this.#http.get<StoreSettings>(STORE_URL).pipe(timeout(PATIENCE_MS));
    return this.use(await firstValueFrom(reply));
  }

  /** Rejects with status 409 and code `conflict` when someone else has saved since. */
  async save(input: StoreSettingsInput): Promise<StoreSettings> {
    return this.use(await firstValueFrom(this.#http.put<StoreSettings>(STORE_URL, input)));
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
