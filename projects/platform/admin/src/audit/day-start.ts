import { storeDay } from '#store/contracts/pricing';

const QUARTER_HOUR_MS = 15 * 60 * 1000;
const FURTHEST_AHEAD_MS = 14 * 60 * 60 * 1000;

/** The instant at which a store day begins. Where clocks change at midnight, that is not 00:00. */
export function dayStart(day: string, timeZone: string): string {
  let instant = Date.parse(day) - FURTHEST_AHEAD_MS;
  // Every zone's offset is a whole number of quarter hours.
  while (storeDay(instant, timeZone) < day) instant += QUARTER_HOUR_MS;
  return new Date(instant).toISOString();
}
