import { MAX_QUANTITY, ONE } from '#store/contracts/pricing';

/** What is wrong with a quantity for a line, if anything. */
export function quantityFault(quantity: number | null): string | undefined {
  if (quantity === null || quantity <= 0) return 'Enter more than 0.';
  return quantity > MAX_QUANTITY ? `Enter at most ${MAX_QUANTITY / ONE}.` : undefined;
}
