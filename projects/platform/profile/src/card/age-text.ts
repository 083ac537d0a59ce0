import { ageOn, localDay } from '#contracts/people';

/** An age as of the reader's own today, in words. */
export function ageText(dateOfBirth: string): string {
  const age = ageOn(dateOfBirth, localDay());
  return `${age} ${age === 1 ? 'year' : 'years'} old`;
}
