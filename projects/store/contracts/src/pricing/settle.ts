import { scale, sum } from './arithmetic.ts';

export interface Payment {
  readonly method: 'cash' | 'card';
  /** For cash, what was handed over, before change. */
  readonly amount: number;
}

export interface Settlement {
  /** What is still to pay. */
  due: number;
  change: number;
  /** The cash that stays in the drawer. Below zero, the cards took more than the total. */
  cash: number;
  card: number;
}

/**
 * Where a sale stands after some payments.
 * @param rounding What {@link cashRoundingOf} adds to the total.
 */
export function settle(total: number, payments: readonly Payment[], rounding = 0): Settlement {
  const { cash, card } = tendersOf(payments);
  const over = cash + card - total - rounding;
  const change = Math.max(0, over);
  return { due: Math.max(0, -over), change, cash: cash - change, card };
}

/** Where a sale stands when cash is rounded. It is complete once nothing is due and `cash` is not below zero. */
export function settleRounded(
  total: number,
  payments: readonly Payment[],
  smallestCoin?: number,
): Settlement & { rounding: number } {
  const rounding = cashRoundingOf(total, payments, smallestCoin);
  return { ...settle(total, payments, rounding), rounding };
}

/** What one more payment must be, in each tender, to complete the sale. */
export function dueBy(
  total: number,
  payments: readonly Payment[],
  smallestCoin?: number,
): Record<Payment['method'], number> {
  const by = (method: Payment['method']): number =>
    settleRounded(total, [...payments, { method, amount: 0 }], smallestCoin).due;
  return { cash: by('cash'), card: by('card') };
}

export function tendersOf(payments: readonly Payment[]): Record<Payment['method'], number> {
  return { cash: paidBy('cash', payments), card: paidBy('card', payments) };
}

export function paidBy(method: Payment['method'], payments: readonly Payment[]): number {
  return sum(payments.filter((payment) => payment.method === method).map(({ amount }) => amount));
}

/** The nearest amount that the coins can make. A half goes up. */
export function roundCash(amount: number, smallestCoin: number): number {
  return scale(amount, 1, smallestCoin) * smallestCoin;
}

/** What rounding adds to a total, or takes off. Only a sale that ends in cash is rounded. */
export function cashRoundingOf(
  total: number,
  payments: readonly Payment[],
  smallestCoin = 1,
): number {
  const inCash = total - paidBy('card', payments);
  if (payments.at(-1)?.method !== 'cash' || inCash <= 0) return 0;
  return roundCash(inCash, smallestCoin) - inCash;
}
