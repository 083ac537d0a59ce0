import type { PhoneType } from '#contracts/people';

export const PHONE_TYPE_NAMES: Readonly<Record<PhoneType, string>> = {
  mobile: 'Mobile',
  home: 'Home',
  work: 'Work',
};
