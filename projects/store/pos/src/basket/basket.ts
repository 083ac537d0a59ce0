import { computed, inject, Service } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { Store } from '@lemonmart/store-ui';
import { exceedsDiscountLimit, priceSale } from '#store/contracts/pricing';
import type { Discount, Payment, PricedSale } from '#store/contracts/pricing';
import { Catalog } from '../catalog/catalog';
import type { TillProduct } from '../catalog/till-product';
import { storedSignal } from '../storage/stored-signal';
import { emptyBasket, isBasket, withProduct } from './basket-contents';
import type { BasketContents, BasketLine, ParkedBasket } from './basket-contents';

interface Baskets {
  readonly current: BasketContents;
  readonly parked: readonly ParkedBasket[];
}

export type PricedBasket = PricedSale<BasketLine & { unitPrice: number; taxRate: number }>;

/** The current sale and the parked ones. They survive a reload, and are the same in every tab. */
@Service({ autoProvided: false })
export class Basket {
  readonly #auth = inject(AuthService);
  readonly #catalog = inject(Catalog);
  readonly #store = inject(Store);
  readonly #stored = storedSignal<Baskets>({
    name: 'baskets',
    format: 1,
    initial: { current: emptyBasket(), parked: [] },
    accepts: ({ current, parked }) => [current, ...parked].every(isBasket),
  });

  readonly contents = computed(() => this.#stored.value().current);
  readonly parked = computed(() => this.#stored.value().parked);
  readonly isEmpty = computed(() => this.contents().lines.length === 0);
  readonly priced = computed(() => this.price(this.contents()));

  /** Prices any basket as of now. */
  price({ lines, discount }: BasketContents): PricedBasket {
    const { taxRates, pricesIncludeTax } = this.#store.settings();
    const index = this.#catalog.index();
    return priceSale({
      discount,
      pricesIncludeTax,
      lines: lines.map((line) => {
        const product = index.byId(line.product.id) ?? line.product;
        const taxRate = taxRates.find(({ id }) => id === product.taxRateId)?.rate ?? 0;
        return { ...line, product, unitPrice: product.price, taxRate };
      }),
    });
  }

  /** Whether a basket has more off than this user may give. */
  needsManager(contents: BasketContents): boolean {
    if (this.#auth.can('sales:override')) return false;
    return exceedsDiscountLimit(
      this.price(contents).lines,
      this.#store.settings().cashierDiscountLimit,
    );
  }

  /** Returns false when the basket has no room for another line. */
  add(product: TillProduct, quantity: number): boolean {
    let added = false;
    this.#change((basket) => {
      const fuller = withProduct(basket, product, quantity);
      added = fuller !== basket;
      return fuller;
    });
    return added;
  }

  changeLine(key: string, change: Partial<Pick<BasketLine, 'quantity' | 'discount'>>): void {
    this.#change((basket) => ({
      ...basket,
      lines: basket.lines.map((line) => (line.key === key ? { ...line, ...change } : line)),
    }));
  }

  removeLine(key: string): void {
    this.#change((basket) => {
      const lines = basket.lines.filter((line) => line.key !== key);
      // The next customer must not inherit a discount.
      return { ...basket, lines, discount: lines.length > 0 ? basket.discount : undefined };
    });
  }

  setDiscount(discount: Discount | undefined): void {
    this.#change((basket) => ({ ...basket, discount }));
  }

  setPayments(payments: readonly Payment[]): void {
    this.#change((basket) => ({ ...basket, payments }));
  }

  clear(): void {
    this.#change(emptyBasket);
  }

  park(): void {
    this.restore(emptyBasket());
  }

  /** Makes a basket the current one. What was there is parked, never lost. */
  restore({ id, lines, discount, payments }: BasketContents): void {
    this.#stored.update(({ current, parked }) => {
      const displaced =
        current.lines.length + current.payments.length > 0
          ? [{ ...current, parkedAt: new Date().toISOString() }]
          : [];
      return {
        current: { id, lines, discount, payments },
        parked: [...parked, ...displaced].filter((basket) => basket.id !== id),
      };
    });
  }

  discardParked(id: string): void {
    this.#stored.update((all) => ({
      ...all,
      parked: all.parked.filter((basket) => basket.id !== id),
    }));
  }

  #change(change: (basket: BasketContents) => BasketContents): void {
    this.#stored.update((all) => ({ ...all, current: change(all.current) }));
  }
}
