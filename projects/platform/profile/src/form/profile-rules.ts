import { apply, disabled, type SchemaFn } from '@angular/forms/signals';
import { requiredText, satisfies, textUpTo } from '@lemonmart/ui';
import { dateOfBirthFault, isEmail, localDay, PEOPLE_LIMITS } from '#contracts/people';
import { addressRules } from '../parts/address-fields';
import { nameRules } from '../parts/name-fields';
import { phoneRules } from '../parts/phone-list';
import type { ProfileModel } from './profile-model';

/** The form's rules. They call the functions that the API calls, so the two agree. */
export function profileRules(mayChangeAccess: () => boolean): SchemaFn<ProfileModel> {
  return (path) => {
    apply(path.name, nameRules);
    disabled(path.email, { when: () => !mayChangeAccess() });
    disabled(path.roles, { when: () => !mayChangeAccess() });
    requiredText(path.email, 'Enter an email address.');
    textUpTo(path.email, PEOPLE_LIMITS.emailLength);
    satisfies(path.email, (text) =>
      isEmail(text.trim()) ? undefined : 'Enter an email such as name@example.com.',
    );
    satisfies(path.dateOfBirth, (day) => (day ? dateOfBirthFault(day, localDay()) : undefined));
    apply(path.address, addressRules);
    apply(path.phones, phoneRules);
  };
}
