import { PEOPLE_LIMITS } from './limits.ts';

// A date of birth is a calendar day, "YYYY-MM-DD", and never an instant: no time zone can move it.

/** Whether a text is a day that the calendar has. */
export function isCalendarDay(day: string): boolean {
  const time = Date.parse(`${day}T00:00:00Z`);
  return /^\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(time) && utcDay(time) === day;
}

/** The day that the wall calendar shows where this code runs. */
export function localDay(now: Date = new Date()): string {
  return utcDay(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()));
}

export function utcDay(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** Whole years. Someone born on 29 February is a year older on 1 March of a common year. */
export function ageOn(dateOfBirth: string, today: string): number {
  const years = Number(today.slice(0, 4)) - Number(dateOfBirth.slice(0, 4));
  return today.slice(5) < dateOfBirth.slice(5) ? years - 1 : years;
}

/** Why a date of birth cannot be right, as a sentence, or undefined. */
export function dateOfBirthFault(day: string, today: string): string | undefined {
  if (!isCalendarDay(day)) return 'Enter a real date.';
  if (day > today) return 'A date of birth cannot be in the future.';
  const earliest = `${Number(today.slice(0, 4)) - PEOPLE_LIMITS.ageYears}${today.slice(4)}`;
  return day < earliest
    ? `Enter a date within the last ${PEOPLE_LIMITS.ageYears} years.`
    : undefined;
}
