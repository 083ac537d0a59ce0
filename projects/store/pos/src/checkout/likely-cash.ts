const NOTES = [1, 5, 10, 20, 50, 100, 500, 1000, 5000, 10_000, 50_000, 100_000];

/** The round sums that a customer is likely to hand over for what is due. */
export function likelyCash(due: number, currencyDecimals: number): number[] {
  const sums = NOTES.map((note) => note * 10 ** currencyDecimals)
    .filter((note) => note * 10 >= due)
    .map((note) => Math.ceil(due / note) * note)
    .filter((sum) => sum > due);
  return [...new Set(sums)].sort((a, b) => a - b).slice(0, 4);
}
