import { httpResource } from '@angular/common/http';
import { computed, type Signal } from '@angular/core';
import type { Cashier } from '#store/contracts/sales';

/** Everyone who has worked a till. A list still works without them, so a failure gives nobody. */
export function loadCashiers(): Signal<readonly Cashier[]> {
  const cashiers = httpResource<Cashier[]>(() => '/api/v1/cashiers');
  return computed(() => (cashiers.hasValue() ? cashiers.value() : []));
}
