import { sum } from './arithmetic.ts';
import { roundCash } from './settle.ts';
import type { Payment } from './settle.ts';

export interface Tenders {
  readonly cash: number;
  readonly card: number;
}

/** What a sale kept in each tender, and what has gone back. */
export interface RefundedSale extends Tenders {
  readonly smallestCoin?: number | undefined;
  readonly refunds: readonly (Tenders & { readonly total: number })[];
}

/**
 * How a refund is paid. Without a method, the card gets back what it paid, and the rest is cash.
 * Cash is rounded as a running total, so that the parts add up to what was handed over.
 */
export function refundTenders(
  sale: RefundedSale,
  total: number,
  method?: Payment['method'],
): Tenders {
  const back = (part: keyof Tenders | 'total'): number =>
    sum(sale.refunds.map((refund) => refund[part]));
  const cardLeft = Math.max(0, sale.card - back('card'));
  const card = method ? (method === 'card' ? total : 0) : Math.min(total, cardLeft);
  // A sale that was paid to the cent is refunded to the cent.
  const { smallestCoin = 1 } = sale;
  const coin = sale.cash % smallestCoin === 0 ? smallestCoin : 1;
  const earlier = back('total') - back('card');
  return { cash: roundCash(earlier + total - card, coin) - roundCash(earlier, coin), card };
}
