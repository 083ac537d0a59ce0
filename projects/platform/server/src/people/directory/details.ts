import { dateOfBirthFault, utcDay } from '#contracts/people';
import type { Person } from '#contracts/people';
import type { Vault } from '../encryption/vault.ts';
import type { PersonRow } from '../tables.ts';
import { fieldProblem } from './field-problem.ts';

/** The part of a profile that is stored encrypted. */
export type Details = Pick<Person, 'dateOfBirth' | 'address' | 'phones'>;

const HOUR = 3_600_000;

export async function openDetails(vault: Vault, row: PersonRow): Promise<Details> {
  if (row.sealedDetails === null) return { dateOfBirth: null, address: null, phones: [] };
  return vault.open<Details>(`details:${row.id}`, row.sealedDetails);
}

/** The row's `sealedDetails` after an edit. What the edit leaves out stays. */
export async function sealDetails(
  vault: Vault,
  row: PersonRow,
  edit: Partial<Details>,
): Promise<string> {
  const before = await openDetails(vault, row);
  const {
    dateOfBirth = before.dateOfBirth,
    address = before.address,
    phones = before.phones,
  } = edit;
  // A date that was once accepted must not block other edits after a hundredth birthday.
  if (dateOfBirth !== null && dateOfBirth !== before.dateOfBirth) checkDateOfBirth(dateOfBirth);
  return vault.seal(`details:${row.id}`, { dateOfBirth, address, phones });
}

/** The user's time zone is unknown, so a date passes if it is right anywhere on Earth. */
function checkDateOfBirth(day: string): void {
  const [west, east] = [-12, 14].map((hours) =>
    dateOfBirthFault(day, utcDay(Date.now() + hours * HOUR)),
  );
  if (west !== undefined && east !== undefined) throw fieldProblem('dateOfBirth', east);
}
