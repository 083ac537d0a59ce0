import { addDays } from '#store/contracts/pricing';
import type { Days } from '@lemonmart/ui';

export const PERIODS = [
  { id: 'today', name: 'Today' },
  { id: 'week', name: '7 days' },
  { id: '30-days', name: '30 days' },
  { id: 'month', name: 'This month' },
] as const;

/** The store days of a named period that ends today. */
export function daysOf(period: string, today: string): Days {
  switch (period) {
    case 'today':
      return { from: today, to: today };
    case '30-days':
      return { from: addDays(today, -29), to: today };
    case 'month':
      return { from: `${today.slice(0, 8)}01`, to: today };
    default:
      return { from: addDays(today, -6), to: today };
  }
}
