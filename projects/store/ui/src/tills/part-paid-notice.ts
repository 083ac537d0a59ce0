import { Component, computed, inject, input } from '@angular/core';
import { Notice, SafeStorage } from '@lemonmart/ui';
import type { Tenders } from '#store/contracts/pricing';
import type { Till } from '#store/contracts/sales';
import { Store } from '../settings/store';

/** Warns whoever counts an open till of money in it for sales that are not complete. */
@Component({
  selector: 'lm-part-paid-notice',
  imports: [Notice],
  template: `
    @if (taken(); as taken) {
      <lm-notice>
        {{ taken }} was taken for a sale that is not complete. It counts in this shift.
        {{ till().cashierName }} can complete the sale in the browser where it was begun.
      </lm-notice>
    }
    @if (unreported()) {
      <lm-notice>
        This browser holds a part payment that is not in these figures. They are corrected when
        {{ till().cashierName }} next opens the till here.
      </lm-notice>
    }
  `,
})
export class PartPaidNotice {
  readonly till = input.required<Till>();

  readonly #store = inject(Store);

  protected readonly taken = computed(() => {
    const { cash, card }: Tenders = this.till().partPaid ?? { cash: 0, card: 0 };
    const money = (amount: number): string => this.#store.money(amount);
    const parts = [cash > 0 && `${money(cash)} in cash`, card > 0 && `${money(card)} by card`];
    return parts.filter(Boolean).join(' and ');
  });

  /** Its cashier may have been offline until they signed out. */
  protected readonly unreported = computed(() => {
    const storage = new SafeStorage('shared');
    return storage
      .keys()
      .filter((key) => /^lemonmart\.pos\..*\.baskets\.v1$/.test(key))
      .map((key) => storage.getJson(key) as StoredShares | undefined)
      .flatMap((baskets) => baskets?.shares ?? [])
      .some(({ tillId, reported }) => tillId === this.till().id && !reported);
  });
}

interface StoredShares {
  readonly shares?: readonly { readonly tillId: string; readonly reported: boolean }[];
}
