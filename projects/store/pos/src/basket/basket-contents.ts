import { MAX_LINES, MAX_QUANTITY } from '#store/contracts/pricing';
import type { Discount, Payment } from '#store/contracts/pricing';
import type { TillProduct } from '../catalog/till-product';

export interface BasketLine {
  readonly key: string;
  /** As it was when added. The catalog's is used when it has the product. */
  readonly product: TillProduct;
  readonly quantity: number;
  /** What the cashier entered, for a product with an open price. */
  readonly enteredPrice?: number | undefined;
  /** The price on a scale's label. The quantity follows from it. */
  readonly labelPrice?: number | undefined;
  readonly discount?: Discount | undefined;
}

/** A sale in the making. It is stored in the browser, so what is added must be optional. */
export interface BasketContents {
  /** The sale's id, made with the basket so that every tab and every attempt uses the same. */
  readonly id: string;
  readonly lines: readonly BasketLine[];
  readonly discount?: Discount | undefined;
  /** The parts of a split payment that have been taken so far. */
  readonly payments: readonly Payment[];
  /** The total that a customer who has paid a part was last told. */
  readonly quotedTotal?: number | undefined;
  readonly approval?: Approval | undefined;
}

export interface Approval {
  readonly id: string;
  /** The `discountTerms` that a manager gave it for. */
  readonly terms: string;
  readonly expiresAt?: string;
}

export type LinePrice = Pick<BasketLine, 'enteredPrice' | 'labelPrice'>;

export interface ParkedBasket extends BasketContents {
  readonly parkedAt: string;
}

export function emptyBasket(): BasketContents {
  return { id: crypto.randomUUID(), lines: [], payments: [] };
}

/**
 * Adds to the product's line and moves it to the end, where the cashier is looking. Each weighing
 * is a line of its own, and so is what comes after a line was discounted.
 */
export function withProduct(
  basket: BasketContents,
  product: TillProduct,
  quantity: number,
  price: LinePrice = {},
): BasketContents {
  const same = basket.lines.find(
    (line) =>
      line.product.id === product.id &&
      product.soldBy === 'piece' &&
      line.enteredPrice === price.enteredPrice &&
      !line.discount &&
      line.quantity + quantity <= MAX_QUANTITY,
  );
  const line = same
    ? { ...same, quantity: same.quantity + quantity }
    : { key: crypto.randomUUID(), product, quantity, ...price };
  const lines = [...basket.lines.filter((other) => other !== same), line];
  return lines.length > MAX_LINES ? basket : { ...basket, lines };
}

export function isBasket({ id, lines, payments }: BasketContents): boolean {
  return (
    typeof id === 'string' &&
    payments.every(({ amount }) => Number.isInteger(amount)) &&
    lines.every(
      ({ product, quantity }) => Number.isInteger(product.price) && Number.isInteger(quantity),
    )
  );
}
