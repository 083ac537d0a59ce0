/** One piece, kilogram or pound. Quantities are whole thousandths. */
export const ONE = 1000;

/** Percentages are whole thousandths of a percent, so 8.875% is 8875. */
export const HUNDRED_PERCENT = 100_000;

/** The most that a price or a payment may be, in minor units. Sums of them stay exact. */
export const MAX_AMOUNT = 999_999_999_999;

/** The most of one product on one line of a sale. */
export const MAX_QUANTITY = 9999 * ONE;

/** The most lines in one sale. */
export const MAX_LINES = 500;

/** `value × numerator ÷ denominator`, exactly, with a half rounded away from zero. */
export function scale(value: number, numerator: number, denominator: number): number {
  const product = BigInt(value) * BigInt(numerator);
  const divisor = BigInt(denominator);
  const size = ((product < 0n ? -product : product) * 2n + divisor) / (divisor * 2n);
  return Number(product < 0n ? -size : size);
}

/** What a quantity comes to at a unit price. */
export function multiply(price: number, quantity: number): number {
  return scale(price, quantity, ONE);
}

/** The weight that a scale must have had before it, to print this price. */
export function weightFor(labelPrice: number, unitPrice: number): number {
  return unitPrice > 0 ? Math.max(1, scale(labelPrice, ONE, unitPrice)) : ONE;
}

export function sum(amounts: readonly number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}

/**
 * Splits an amount in proportion to the weights, by largest remainder, so that the shares add up
 * to it. A tie goes to the earlier weight.
 */
export function spread(amount: number, weights: readonly number[]): number[] {
  const whole = BigInt(sum(weights));
  if (whole === 0n) return weights.map(() => 0);
  const shares = weights.map((weight) => {
    const product = BigInt(amount) * BigInt(weight);
    return { amount: Number(product / whole), remainder: Number(product % whole) };
  });
  const left = amount - sum(shares.map((share) => share.amount));
  for (const share of shares.toSorted((a, b) => b.remainder - a.remainder).slice(0, left)) {
    share.amount += 1;
  }
  return shares.map((share) => share.amount);
}
