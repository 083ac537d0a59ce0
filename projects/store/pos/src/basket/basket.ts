import { computed, inject, Service } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { Store } from '@lemonmart/store-ui';
import {
  discountTerms,
  exceedsDiscountLimit,
  priceSale,
  weightFor,
} from '#store/contracts/pricing';
import type { Discount, Payment, PricedSale } from '#store/contracts/pricing';
import type { SaleInput } from '#store/contracts/sales';
import { Catalog } from '../catalog/catalog';
import type { TillProduct } from '../catalog/till-product';
import { storedSignal } from '../storage/stored-signal';
import { StoreClock } from '../till/store-clock';
import { emptyBasket, isBasket, withProduct } from './basket-contents';
import type { BasketContents, BasketLine, LinePrice, ParkedBasket } from './basket-contents';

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
  readonly #clock = inject(StoreClock);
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
  /** The sales, current or parked, for which money has been taken that no receipt shows yet. */
  readonly partPaid = computed(() =>
    [this.contents(), ...this.parked()].filter(({ payments }) => payments.length > 0),
  );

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
        const unitPrice = product.openPrice ? (line.enteredPrice ?? product.price) : product.price;
        const quantity =
          line.labelPrice === undefined ? line.quantity : weightFor(line.labelPrice, unitPrice);
        return { ...line, product, quantity, unitPrice, taxRate };
      }),
    });
  }

  /** A basket's goods and discounts, as the server takes them. */
  order(contents: BasketContents): Pick<SaleInput, 'id' | 'lines' | 'discount'> {
    const lines = this.price(contents).lines.map(
      ({ product, quantity, unitPrice, labelPrice, discount }) => ({
        productId: product.id,
        quantity,
        unitPrice,
        labelPrice,
        taxRateId: product.taxRateId,
        discount,
      }),
    );
    return { id: contents.id, lines, discount: contents.discount };
  }

  /** Whether a basket has more off than this user may give, and no manager has approved that. */
  needsManager(contents: BasketContents): boolean {
    if (this.#auth.can('sales:override')) return false;
    if (contents.approval?.terms === discountTerms(this.order(contents))) return false;
    return exceedsDiscountLimit(
      this.price(contents).lines,
      this.#store.settings().cashierDiscountLimit,
    );
  }

  /** Returns false when the basket has no room for another line. */
  add(product: TillProduct, quantity: number, price?: LinePrice): boolean {
    // 0.1.0 before plug-ins could leave a payment in an empty basket. It is not this customer's.
    if (this.isEmpty() && this.contents().payments.length > 0) this.park();
    let added = false;
    this.#change((basket) => {
      const fuller = withProduct(basket, product, quantity, price);
      added = fuller !== basket;
      return fuller;
    });
    return added;
  }

  changeLine(
    key: string,
    change: Partial<Pick<BasketLine, 'quantity' | 'labelPrice' | 'discount'>>,
  ): void {
    this.#change((basket) => ({
      ...basket,
      lines: basket.lines.map((line) => (line.key === key ? { ...line, ...change } : line)),
    }));
  }

  removeLine(key: string): void {
    this.#change((basket) => {
      const lines = basket.lines.filter((line) => line.key !== key);
      if (lines.length > 0) return { ...basket, lines };
      // The next customer inherits nothing. A paid part has to be given back: see `Discards`.
      return basket.payments.length > 0 ? basket : emptyBasket();
    });
  }

  setDiscount(discount: Discount | undefined): void {
    this.#change((basket) => ({ ...basket, discount }));
  }

  setPayments(payments: readonly Payment[]): void {
    this.#change((basket) => ({ ...basket, payments }));
  }

  setApproval(approval: BasketContents['approval']): void {
    this.#change((basket) => ({ ...basket, approval }));
  }

  clear(): void {
    this.#change(emptyBasket);
  }

  park(): void {
    this.restore(emptyBasket());
  }

  /** Parks this very sale. Another tab may have moved on to the next, which stays as it is. */
  parkPaid(paid: BasketContents): void {
    this.#stored.update(({ current, parked }) => ({
      current: current.id === paid.id ? emptyBasket() : current,
      parked: [
        ...parked.filter(({ id }) => id !== paid.id),
        { ...paid, parkedAt: this.#clock.now() },
      ],
    }));
  }

  /** Makes a basket the current one. What was there is parked, never lost. */
  restore({ id, lines, discount, payments, approval }: BasketContents): void {
    this.#stored.update(({ current, parked }) => {
      const displaced =
        current.lines.length + current.payments.length > 0
          ? [{ ...current, parkedAt: this.#clock.now() }]
          : [];
      return {
        current: { id, lines, discount, payments, approval },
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
