import {
  type Address,
  findState,
  formatPhone,
  type NewPerson,
  normalizeAddress,
  parsePhone,
  type Person,
  type PersonEdit,
  type PersonName,
  type Phone,
} from '#contracts/people';
import { isBlankAddress } from '../parts/address-fields';

/** A person as the form holds them. It is also the draft's format: see `PROFILE_DRAFT_FORMAT`. */
export interface ProfileModel {
  version: number;
  name: PersonName;
  email: string;
  roles: string[];
  picture: string;
  dateOfBirth: string;
  level: number | null;
  address: Address;
  phones: Phone[];
}

export const PROFILE_DRAFT_FORMAT = 1;

export const PROFILE_LABELS = {
  name: 'the name',
  email: 'the email',
  roles: 'the roles',
  picture: 'the picture',
  dateOfBirth: 'the date of birth',
  address: 'the address',
  phones: 'the phones',
} satisfies Record<Exclude<keyof ProfileModel, 'version' | 'level'>, string>;

const NO_ADDRESS: Address = {
  line1: '',
  line2: '',
  city: '',
  region: '',
  postalCode: '',
  country: 'US',
};

/** The model of a saved person, or the empty one of a new person. */
export function toModel(person: Person | undefined): ProfileModel {
  const address = person?.address ?? NO_ADDRESS;
  const state = address.country === 'US' ? findState(address.region) : undefined;
  return {
    version: person?.version ?? 0,
    name: person?.name ?? { first: '', middle: '', last: '' },
    email: person?.email ?? '',
    roles: person?.roles.toSorted() ?? [],
    picture: person?.picture ?? '',
    dateOfBirth: person?.dateOfBirth ?? '',
    level: person?.level ?? null,
    address: { ...address, region: state?.name ?? address.region },
    phones: person?.phones.map(({ type, number }) => ({ type, number: formatPhone(number) })) ?? [],
  };
}

/** The person as the API would store them. The review shows this, and Save sends it. */
export function toDetails(model: ProfileModel): Required<NewPerson> {
  return {
    name: trimmed(model.name),
    email: model.email.trim(),
    roles: [...model.roles],
    picture: model.picture || null,
    dateOfBirth: model.dateOfBirth || null,
    level: model.level,
    address: isBlankAddress(model.address) ? null : normalizeAddress(trimmed(model.address)),
    phones: model.phones.map(({ type, number }) => ({
      type,
      number: parsePhone(number) ?? number,
    })),
  };
}

export function toEdit(model: ProfileModel, mayChangeAccess: boolean): PersonEdit {
  const { email, roles, ...own } = toDetails(model);
  return { ...own, version: model.version, ...(mayChangeAccess && { email, roles }) };
}

function trimmed<T extends Record<keyof T, string>>(texts: T): T {
  const members = Object.entries<string>(texts).map(([name, text]) => [name, text.trim()]);
  return Object.fromEntries(members) as T;
}
