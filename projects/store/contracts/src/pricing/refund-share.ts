import { scale } from './arithmetic.ts';

/** A line as it was sold, and how much of it has come back. */
export interface RefundableLine {
  readonly quantity: number;
  readonly total: number;
  readonly tax: number;
  readonly refundedQuantity: number;
}

/**
 * What returning a further quantity of a line pays back. It is the step between two rounded
 * running totals, so the parts add up to the stored amounts however the line is split.
 */
export function refundShare(
  line: RefundableLine,
  quantity: number,
): { total: number; tax: number } {
  const share = (amount: number): number =>
    scale(amount, line.refundedQuantity + quantity, line.quantity) -
    scale(amount, line.refundedQuantity, line.quantity);
  const tax = share(line.tax);
  // Rounded apart, so that no part's tax can be more than the part.
  return { total: share(line.total - line.tax) + tax, tax };
}
