import { inject, Pipe } from '@angular/core';
import type { PipeTransform } from '@angular/core';
import { formatMoney, formatPercent, formatQuantity } from '#store/contracts/pricing';
import type { MoneyFormat } from '#store/contracts/pricing';
import { Store } from '../settings/store';

// These pipes are impure because the settings can change while their argument stays the same.

/** Minor units as `$2.30`. Pass a sale or a till to use the currency that it was made in. */
@Pipe({ name: 'money', pure: false })
export class MoneyPipe implements PipeTransform {
  readonly #store = inject(Store);

  transform(amount: number | null | undefined, format?: Partial<MoneyFormat>): string {
    if (amount === null || amount === undefined) return '';
    return formatMoney(amount, { ...this.#store.settings(), ...format });
  }
}

/** Thousandths as `2`, or as `0.455 kg` when the unit is `weight`. */
@Pipe({ name: 'quantity', pure: false })
export class QuantityPipe implements PipeTransform {
  readonly #store = inject(Store);

  transform(quantity: number | null | undefined, unit: 'piece' | 'weight' = 'piece'): string {
    if (quantity === null || quantity === undefined) return '';
    return formatQuantity(
      quantity,
      this.#store.settings().locale,
      unit === 'weight',
      this.#store.weightUnit(),
    );
  }
}

/** Thousandths of a percent as `8.875%`. */
@Pipe({ name: 'rate', pure: false })
export class RatePipe implements PipeTransform {
  readonly #store = inject(Store);

  transform(rate: number): string {
    return formatPercent(rate, this.#store.settings().locale);
  }
}
