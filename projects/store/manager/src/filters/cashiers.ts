import { computed, type Signal } from '@angular/core';
import { injectApi } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import type { Cashier } from '#store/contracts/sales';

/** Everyone who has worked a till. A list still works without them, so a failure gives nobody. */
export function loadCashiers(): Signal<readonly Cashier[]> {
  const cashiers = injectApi<StoreApi>().resource('/cashiers');
  return computed(() => (cashiers.hasValue() ? cashiers.value() : []));
}
