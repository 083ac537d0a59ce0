import { priceSale, scale, settle } from '#store/contracts/pricing';
import type { Discount, LineToPrice, PricedSale, SaleToPrice } from '#store/contracts/pricing';
import type { SaleInput } from '#store/contracts/sales';

/** What a till kept of a sale's payments, after the change that it showed. */
export function takenFor({ total, payments, rounding }: SaleInput): number {
  const { cash, card } = settle(total, payments, rounding);
  return Math.max(0, cash) + card;
}

/**
 * Prices a sale so that it comes to the money that was taken, which can no longer change. A
 * shortfall of a coin or more is a discount, so that neither the tax nor a refund counts money that
 * never came. What is left either way is rounding.
 */
export function priceAsPaid<Line extends LineToPrice>(
  sale: SaleToPrice<Line>,
  taken: number,
  smallestCoin = 1,
): PricedSale<Line> & { discount: Discount | undefined; rounding: number } {
  const { total, subtotal, saleDiscount } = priceSale(sale);
  const discount: Discount | undefined =
    total - taken < smallestCoin
      ? sale.discount
      : { kind: 'amount', value: subtotal - scale(subtotal - saleDiscount, taken, total) };
  const priced = priceSale({ ...sale, discount });
  return { ...priced, discount, rounding: taken - priced.total };
}
