import type { Provider } from '@angular/core';
import type { StoreSettings } from '#store/contracts/settings';
import { Store } from '../settings/store';

export const TEST_SETTINGS: StoreSettings = {
  version: 1,
  name: 'Test store',
  receiptHeader: '1 Example Street',
  receiptFooter: 'Thank you!',
  currency: 'USD',
  currencyDecimals: 2,
  locale: 'en-US',
  timeZone: 'America/New_York',
  pricesIncludeTax: false,
  taxRates: [
    { id: 'standard', name: 'Standard', rate: 20_000 },
    { id: 'zero', name: 'Tax-free', rate: 0 },
  ],
  defaultTaxRateId: 'standard',
  cashierDiscountLimit: 10_000,
};

/** For specs: a `Store` that is already loaded. */
export function provideTestStore(changes: Partial<StoreSettings> = {}): Provider {
  return {
    provide: Store,
    useFactory: (): Store => {
      const store = new Store();
      store.use({ ...TEST_SETTINGS, ...changes });
      return store;
    },
  };
}
