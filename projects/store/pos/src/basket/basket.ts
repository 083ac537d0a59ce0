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
import { fitsUnit } from '#store/contracts/stock';
import { Catalog } from '../catalog/catalog';
import type { TillProduct } from '../catalog/till-product';
import { StoreClock } from '../till/store-clock';
import { emptyBasket, withProduct } from './basket-contents';
import type { BasketContents, BasketLine, LinePrice } from './basket-contents';
import { StoredBaskets } from './stored-baskets';

/** An approval with less time left could lapse on the sale's way to the server. */
const APPROVAL_MARGIN_MS = 30_000;

export type PricedBasket = PricedSale<BasketLine & { unitPrice: number; taxRate: number }>;

/** The current sale and the parked ones. They survive a crash, and are the same in every tab. */
@Service({ autoProvided: false })
export class Basket {
  readonly #auth = inject(AuthService);
  readonly #catalog = inject(Catalog);
  readonly #clock = inject(StoreClock);
  readonly #store = inject(Store);
  readonly #stored = inject(StoredBaskets);

  readonly contents = computed(() => this.#stored.value().current);
  readonly parked = computed(() => this.#stored.value().parked);
  readonly isEmpty = computed(() => this.contents().lines.length === 0);
  readonly priced = computed(() => this.price(this.contents()));
  /** The sales, current or parked, for which money has been taken that no receipt shows yet. */
  readonly partPaid = computed(() =>
    [this.contents(), ...this.parked()].filter(({ payments }) => payments.length > 0),
  );

  /** Why the server would refuse the current sale for what is in it, if it would. */
  readonly unsellable = computed(() =>
    this.priced().lines.flatMap(({ product: { name, archived, soldBy }, quantity, labelPrice }) => {
      if (archived) return `${name} is no longer on sale. Take it out of the basket.`;
      return fitsUnit(quantity, soldBy) && (labelPrice === undefined || soldBy === 'weight')
        ? []
        : `${name} is now sold by the piece. Take it out of the basket, and add it again.`;
    }),
  );

  /** Prices any basket as of now. */
  price(contents: BasketContents): PricedBasket {
    const index = this.#catalog.index();
    return this.#priceWith(contents, ({ product }) => index.byId(product.id) ?? product);
  }

  /** The total that a part-paid sale had, if prices have changed it since the customer was told. */
  repricedFrom(contents: BasketContents): number | undefined {
    if (contents.payments.length === 0) return undefined;
    const quoted = contents.quotedTotal ?? this.#priceWith(contents, (line) => line.product).total;
    return quoted === this.price(contents).total ? undefined : quoted;
  }

  /** Notes that the customer has been told the new total. */
  acceptTotal(): void {
    this.#stored.update(({ current }) => ({
      current: { ...current, quotedTotal: this.price(current).total },
    }));
  }

  #priceWith(
    { lines, discount }: BasketContents,
    productOf: (line: BasketLine) => TillProduct,
  ): PricedBasket {
    const { taxRates, pricesIncludeTax } = this.#store.settings();
    return priceSale({
      discount,
      pricesIncludeTax,
      lines: lines.map((line) => {
        const product = productOf(line);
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
    const { terms, expiresAt } = contents.approval ?? {};
    const lapsed = expiresAt !== undefined && this.#clock.until(expiresAt) < APPROVAL_MARGIN_MS;
    if (!lapsed && terms === discountTerms(this.order(contents))) return false;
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
    this.#change((held) => {
      // An empty basket that a crash has brought back may have the id of a sale that was made.
      const basket = held.lines.length > 0 ? held : { ...held, id: crypto.randomUUID() };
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

  /** Makes a basket the current one. What was there is parked, never lost. */
  restore({ id, lines, discount, payments, quotedTotal, approval }: BasketContents): void {
    this.#stored.update(({ current, parked, paid = [] }) => {
      const displaced =
        current.lines.length + current.payments.length > 0
          ? [{ ...current, parkedAt: this.#clock.now() }]
          : [];
      return {
        current: { id, lines, discount, payments, quotedTotal, approval },
        parked: [...parked, ...displaced].filter((basket) => basket.id !== id),
        paid: paid.filter(({ contents }) => contents.id !== id),
      };
    });
  }

  discardParked(id: string): void {
    this.#stored.update(({ parked }) => ({ parked: parked.filter((basket) => basket.id !== id) }));
  }

  /** The cashier knows of their own change to a total, but not of one that they have yet to accept. */
  #change(change: (basket: BasketContents) => BasketContents): void {
    this.#stored.update(({ current }) => {
      const changed = change(current);
      const quotedTotal =
        changed.payments.length > 0
          ? (this.repricedFrom(current) ?? this.price(changed).total)
          : undefined;
      return { current: { ...changed, quotedTotal } };
    });
  }
}
