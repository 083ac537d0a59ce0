import { HUNDRED_PERCENT, scale, sum } from './arithmetic.ts';
import type { Discount, LineAmounts } from './price-sale.ts';

/** How long a manager's approval can be used. */
export const APPROVAL_LIFETIME_MS = 30 * 60_000;

/**
 * Whether the discounts go past a percentage: on any line, or on the sale with the lines' own
 * discounts counted in, so that two small discounts cannot be stacked into a large one.
 */
export function exceedsDiscountLimit(lines: readonly LineAmounts[], limit: number): boolean {
  const allowed = (amount: number): number => scale(amount, limit, HUNDRED_PERCENT);
  if (lines.some((line) => line.lineDiscount > allowed(line.gross))) return true;
  // Lines that are each at the limit can round to a little more than the limit of their sum.
  if (lines.every((line) => line.saleDiscount === 0)) return false;
  const given = sum(lines.map((line) => line.lineDiscount + line.saleDiscount));
  return given > allowed(sum(lines.map((line) => line.gross)));
}

export interface DiscountedSale {
  readonly id: string;
  readonly discount?: Discount | undefined;
  readonly lines: readonly {
    readonly productId: string;
    readonly quantity: number;
    readonly unitPrice: number;
    readonly discount?: Discount | undefined;
  }[];
}

/**
 * What a manager approves: these discounts, on these goods, in this sale. Goods with nothing off
 * can come and go without changing it.
 */
export function discountTerms({ id, discount, lines }: DiscountedSale): string {
  const discounted = lines
    .filter((line) => discount ?? line.discount)
    .map(({ productId, quantity, unitPrice, discount: own }) =>
      JSON.stringify([productId, quantity, unitPrice, own?.kind, own?.value]),
    );
  return JSON.stringify([id, discount?.kind, discount?.value, discounted.sort()]);
}
