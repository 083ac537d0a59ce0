import type { Person } from './person.ts';
import { findState } from './us-states.ts';

export type Address = NonNullable<Person['address']>;

/** Five digits, or ZIP+4. */
export function isZipCode(text: string): boolean {
  return /^(?!00000)\d{5}([- ]?\d{4})?$/.test(text.trim());
}

/** What is wrong with which field. Only a US address is held to a state and a ZIP code. */
export function addressFaults(address: Address): Partial<Record<keyof Address, string>> {
  const inUs = address.country === 'US';
  return {
    ...(address.line1.trim() === '' && { line1: 'Enter the street address.' }),
    ...(address.city.trim() === '' && { city: 'Enter the city.' }),
    ...(inUs && !findState(address.region) && { region: 'Choose a state from the list.' }),
    ...(inUs &&
      !isZipCode(address.postalCode) && {
        postalCode: 'Enter a ZIP code, such as 12345 or 12345-6789.',
      }),
  };
}

/** A valid address as it is stored: a state by its code, and ZIP+4 with its hyphen. */
export function normalizeAddress(address: Address): Address {
  if (address.country !== 'US') return address;
  return {
    ...address,
    region: findState(address.region)?.code ?? address.region,
    postalCode: address.postalCode.replace(/^(\d{5}) ?(\d{4})$/, '$1-$2'),
  };
}
