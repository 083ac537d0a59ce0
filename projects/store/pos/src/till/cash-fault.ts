import { MAX_AMOUNT } from '#store/contracts/pricing';

/** What is wrong with a count of the drawer, if anything. */
export function cashFault(amount: number | null): string | undefined {
  if (amount === null || amount < 0) return 'Enter the cash in the drawer, or 0.';
  return amount > MAX_AMOUNT ? 'That is too much. Check the amount.' : undefined;
}
