export interface Country {
  readonly code: string;
  readonly name: string;
}

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.split('');
/** Regions that Intl has names for, but that no letter can be sent to. */
const NOT_COUNTRIES = ['EU', 'EZ', 'QO', 'UN', 'XA', 'XB', 'ZZ'];

const regions = new Intl.DisplayNames('en', { type: 'region' });

export function countryName(code: string): string {
  return regions.of(code) ?? code;
}

/** The countries that the browser knows, by name. Intl can name a region, but cannot list them. */
export function listCountries(): Country[] {
  return LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .map((code) => ({ code, name: countryName(code) }))
    .filter(({ code, name }) => name !== code && !NOT_COUNTRIES.includes(code) && isCurrent(code))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** A retired code, such as DD, is read as its successor. */
function isCurrent(code: string): boolean {
  return new Intl.Locale(`und-${code}`).region === code;
}
