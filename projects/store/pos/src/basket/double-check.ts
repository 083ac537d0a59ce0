import { inject, Service } from '@angular/core';
import { Store } from '@lemonmart/store-ui';
import { Confirmation } from '@lemonmart/ui';
import { formatQuantity, ONE } from '#store/contracts/pricing';
import type { TillProduct } from '../catalog/till-product';

const UNUSUAL_QUANTITY = { weight: 20 * ONE, piece: 200 * ONE };
/** In minor units: 100.00 in dollars or euros. */
const LARGE_AMOUNT = 10_000;

export function isUnusual({ soldBy }: TillProduct, quantity: number): boolean {
  return quantity >= UNUSUAL_QUANTITY[soldBy];
}

/** Whether cash looks more like a code, or a missed decimal mark, than like what was handed over. */
export function isUnlikelyTender(amount: number, due: number): boolean {
  return amount - due >= LARGE_AMOUNT && amount > due * 5;
}

/** Queries a number that is more likely a slip than meant. Enter alone never confirms one. */
@Service({ autoProvided: false })
export class DoubleCheck {
  readonly #confirmation = inject(Confirmation);
  readonly #store = inject(Store);

  async quantity(product: TillProduct, quantity: number): Promise<boolean> {
    if (!isUnusual(product, quantity)) return true;
    const weighed = product.soldBy === 'weight';
    const [{ locale }, unit] = [this.#store.settings(), this.#store.weightUnit()];
    const amount = formatQuantity(quantity, locale, weighed, unit);
    const grams = `For ${formatQuantity(quantity, locale)} g, enter ${formatQuantity(Math.round(quantity / ONE), locale)}.`;
    return this.#ask(
      `Sell ${amount} of ${product.name}?`,
      `That is unusually much. ${weighed && unit === 'kg' ? grams : ''}`,
    );
  }

  async price(product: TillProduct, price: number): Promise<boolean> {
    if (price < Math.max(LARGE_AMOUNT, product.price) * 5) return true;
    return this.#ask(
      `Sell ${product.name} for ${this.#store.money(price)}?`,
      'That is unusually much.',
    );
  }

  tender(amount: number, due: number): Promise<boolean> {
    return this.#ask(
      `Was ${this.#store.money(amount)} handed over?`,
      `The change would be ${this.#store.money(amount - due)}.`,
    );
  }

  #ask(title: string, message: string): Promise<boolean> {
    return this.#confirmation.ask({ title, message, confirm: 'Yes, that is right', cancel: 'No' });
  }
}
