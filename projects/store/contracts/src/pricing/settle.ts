import { sum } from './arithmetic.ts';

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

/** Where a sale stands after some payments. */
export function settle(total: number, payments: readonly Payment[]): Settlement {
  const paid = (method: Payment['method']): number =>
    sum(payments.filter((payment) => payment.method === method).map(({ amount }) => amount));
  const [cash, card] = [paid('cash'), paid('card')];
  const change = Math.max(0, cash + card - total);
  return { due: Math.max(0, total - cash - card), change, cash: cash - change, card };
}
