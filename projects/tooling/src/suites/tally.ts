export interface Counts {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

/** What a test runner reported, if it got that far, and whether it exited well. */
export interface Run {
  readonly counts?: Counts;
  readonly succeeded: boolean;
  /** Why the suite was not run at all. */
  readonly skipped?: string;
}

export interface Verdict extends Counts {
  /** Why the suite was skipped, or counts as a failure although none of its tests does. */
  readonly fault?: string;
}

/** A suite that crashed, or that ran nothing, must not pass for want of a failing test. */
export function judge({ counts, succeeded, skipped }: Run): Verdict {
  if (skipped) return { passed: 0, failed: 0, skipped: 0, fault: `skipped: ${skipped}` };
  if (!counts) return { passed: 0, failed: 1, skipped: 0, fault: 'ended with no report' };
  if (counts.failed > 0) return counts;
  if (counts.passed === 0) return { ...counts, failed: 1, fault: 'ran no test' };
  return succeeded ? counts : { ...counts, failed: 1, fault: 'failed outside its tests' };
}

export function total(verdicts: readonly Counts[]): Counts {
  const sum = (key: keyof Counts): number => verdicts.reduce((count, one) => count + one[key], 0);
  return { passed: sum('passed'), failed: sum('failed'), skipped: sum('skipped') };
}

export function describeCounts({ passed, failed }: Counts): string {
  return `${passed} passed, ${failed} failed`;
}
