import { daysBetween } from '../pricing/public-api.ts';
import type { ReportQuery } from './report.ts';

// Apart from the schemas, so that a screen which checks a period does not load zod.

const MOST_DAYS = 731;

/** What is wrong with the days of a list, if anything. Either end may be empty. */
export function periodFault({ from, to }: ReportQuery): string | undefined {
  return from && to && from > to ? 'The period ends before it starts.' : undefined;
}

export function reportPeriodFault(period: ReportQuery): string | undefined {
  const isTooLong = daysBetween(period.from, period.to) >= MOST_DAYS;
  return isTooLong ? 'The period is too long. Choose at most two years.' : periodFault(period);
}
