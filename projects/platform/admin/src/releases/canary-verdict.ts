import type { Health } from '#contracts/registry';

export interface Verdict {
  readonly label: 'Failing' | 'Slower' | 'Too early to tell' | 'Healthy';
  readonly isWarning: boolean;
}

const ENOUGH_LOADS = 20;

/** How a canary fares beside the live version. It is advice: nothing acts on it. */
export function verdictOf(canary: Health, live: Health | null): Verdict {
  // One failure may be one user's network. A broken live version excuses only so much.
  const tolerated = Math.min((live ? failureRate(live) : 0) + 0.02, 0.1);
  if (canary.failures > 1 && failureRate(canary) > tolerated) {
    return { label: 'Failing', isWarning: true };
  }
  if (canary.loads < ENOUGH_LOADS) return { label: 'Too early to tell', isWarning: false };
  // A new version's files are in nobody's cache yet, so it starts a little behind.
  const usual = live?.medianMs ?? Infinity;
  return (canary.medianMs ?? 0) > Math.max(usual * 1.5, usual + 250)
    ? { label: 'Slower', isWarning: true }
    : { label: 'Healthy', isWarning: false };
}

export function failureRate({ loads, failures }: Health): number {
  return loads === 0 ? 0 : failures / loads;
}
